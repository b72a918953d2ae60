import { totalmem } from 'node:os';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { Heap } from './heap.ts';
import { MEBIBYTE, parseSize, printSize } from './size.ts';

const LEAST_BYTES = MEBIBYTE;
/** The heap has 2 GB of addresses, and needs some of them for the batch at hand. */
const LARGEST_HEAP_BYTES = 1536 * MEBIBYTE;
/** Batches on their way, and their garbage, take this much more than the process's allowance. */
const BYTES_IN_FLIGHT = 48 * MEBIBYTE;
export const LARGEST_BAG_BYTES = 512 * MEBIBYTE;
/** Two threads fit in what a process needs anyway. Each one more takes some 40 MB, and may for so much of the budget. */
const BYTES_PER_EXTRA_THREAD = 256 * MEBIBYTE;

let shared: Budget | undefined;

/** The memory that the operators of a run, or of several, may hold between them. */
export class Budget {
  readonly bytes: number;
  /** For sorts and hash tables. */
  readonly heapBytes: number;
  /** A bag is copied a few times on its way to the output, so one may take only a part of the budget. */
  readonly bagBytes: number;
  readonly mostThreads: number;
  /** Whether batches must be kept small, as they and their garbage lie outside the heap. */
  readonly isTight: boolean;
  claimedBytes = 0;
  holderCount = 0;
  #heap: Heap | undefined;

  constructor(bytes: number) {
    this.bytes = bytes;
    this.heapBytes = Math.min(Math.max(0.3 * bytes, bytes - BYTES_IN_FLIGHT), 0.7 * bytes, LARGEST_HEAP_BYTES);
    this.bagBytes = Math.min(bytes / 5, LARGEST_BAG_BYTES);
    this.isTight = bytes < 128 * MEBIBYTE;
    this.mostThreads = 2 + Math.floor(bytes / BYTES_PER_EXTRA_THREAD);
  }

  /** Runs that name no size share one budget: a quarter of the container's memory, or of the machine's. */
  static of(size: number | string | undefined): Budget {
    if (size === undefined) {
      shared ??= new Budget(Math.min(process.constrainedMemory() || Number.POSITIVE_INFINITY, totalmem()) / 4);
      return shared;
    }
    const bytes = parseSize(size);
    if (bytes >= LEAST_BYTES) return new Budget(bytes);
    const message = `memory must be at least ${printSize(LEAST_BYTES)}, not ${bytes} bytes. Is the unit missing?`;
    throw new PigpipeError('INVALID_ARGUMENT', message);
  }

  join(): Heap {
    this.holderCount++;
    this.#heap ??= Heap.take();
    return this.#heap;
  }

  leave(): void {
    if (--this.holderCount > 0) return;
    this.#heap?.release();
    this.#heap = undefined;
  }
}
