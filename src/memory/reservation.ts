import type { Extent } from '../kernels/workspace.ts';
import type { Budget } from './budget.ts';
import type { Heap } from './heap.ts';
import { MEBIBYTE } from './size.ts';
import { SpillFile, type SpillSpace } from './spill-file.ts';

/** What an operator may hold however full the budget is, so that it never spills in crumbs. */
const ASSURED_BYTES = 2 * MEBIBYTE;

/** Where the operators of one run keep rows. */
export interface Memory extends SpillSpace {
  readonly budget: Budget;
  readonly forcesSpill: boolean;
}

/** One operator's share of the heap, and its spill files. Claims always succeed; it asks `fits` to know when to spill. */
export class Reservation {
  readonly heap: Heap;
  readonly #memory: Memory;
  readonly #blocks = new Set<Extent>();
  readonly #files = new Set<SpillFile>();
  #bytes = 0;

  constructor(memory: Memory) {
    this.#memory = memory;
    this.heap = memory.budget.join();
  }

  /** Whether so many more bytes may be claimed. Beside other operators one gets half, lest it starve those after it. */
  fits(bytes: number): boolean {
    const { budget, forcesSpill } = this.#memory;
    if (forcesSpill) return false;
    const wanted = this.#bytes + bytes;
    if (wanted <= Math.min(ASSURED_BYTES, budget.heapBytes / 2)) return true;
    return (
      budget.claimedBytes + bytes <= budget.heapBytes && (budget.holderCount === 1 || wanted <= budget.heapBytes / 2)
    );
  }

  claim(length: number): Extent {
    const block = this.heap.claim(length);
    this.#blocks.add(block);
    this.#count(length);
    return block;
  }

  /** Does nothing with a block that is free already. */
  free(block: Extent | undefined): void {
    if (!block || !this.#blocks.delete(block)) return;
    this.heap.free(block);
    this.#count(-block.length);
  }

  /** Gives the block that is left, in the same place. */
  shrink(block: Extent, length: number): Extent {
    const kept = this.heap.shrink(block, length);
    this.#blocks.delete(block);
    this.#blocks.add(kept);
    this.#count(length - block.length);
    return kept;
  }

  newFile(): SpillFile {
    const file = new SpillFile(this.#memory, this.heap);
    this.#files.add(file);
    return file;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#files].map((file) => file.close()));
    for (const block of this.#blocks) this.free(block);
    this.#memory.budget.leave();
  }

  #count(bytes: number): void {
    this.#bytes += bytes;
    this.#memory.budget.claimedBytes += bytes;
  }
}

/** Runs an operator's work with a reservation, which is given back however that ends. */
export async function* reserving<Item>(
  memory: Memory,
  work: (reservation: Reservation) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const reservation = new Reservation(memory);
  try {
    yield* work(reservation);
  } finally {
    await reservation.close();
  }
}
