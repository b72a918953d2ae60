import { BUCKET_BYTES } from '../kernels/constants.ts';
import type { Address, Extent } from '../kernels/workspace.ts';
import type { Reservation } from '../memory/reservation.ts';
import type { RecordList } from './pack.ts';
import type { RecordLog } from './record-log.ts';

const SLOT_BYTES = 8;
const FEWEST_SLOTS = 1024;
const MOST_LOAD = 0.7;

export function bytesOfTable(recordCount: number): number {
  return SLOT_BYTES * Math.max(FEWEST_SLOTS, 2 ** Math.ceil(Math.log2(recordCount / MOST_LOAD)));
}

/** Finds records by their keys. Its results are lists in the heap's current scope. */
export class RecordTable {
  count = 0;
  readonly #reservation: Reservation;
  #slots: Extent = { address: 0, length: 0 };

  constructor(reservation: Reservation) {
    this.#reservation = reservation;
  }

  /** What the table would claim in order to take so many more keys. */
  bytesToGrow(added: number): number {
    const bytes = bytesOfTable(this.count + added);
    return bytes > this.#slots.length ? bytes : 0;
  }

  grow(added: number): void {
    const bytes = this.bytesToGrow(added);
    if (bytes === 0) return;
    const { heap } = this.#reservation;
    const old = this.#slots;
    this.#slots = this.#reservation.claim(bytes);
    heap.bytes(bucketsIn(this.#slots), bytes).fill(0);
    heap.kernels.rehashRecords(bucketsIn(old), old.length / BUCKET_BYTES, bucketsIn(this.#slots), this.#mask());
    this.#reservation.free(old);
  }

  /** Writes to `found` the table's record for the key of each, or 0. */
  find({ list, count }: RecordList, found: Address): void {
    this.#reservation.heap.kernels.findRecords(list, count, bucketsIn(this.#slots), this.#mask(), found, 0);
  }

  /**
   * Takes in the records whose keys are new. `inspect` sees the table's record for each, and may change it. Then the
   * new ones are copied to `log`, if they are not yet where they will stay.
   */
  add({ list, count }: RecordList, inspect: (found: Address) => void, log?: RecordLog): void {
    const { heap } = this.#reservation;
    this.grow(count);
    const [found, added] = [heap.allocate(4 * count), heap.allocate(4 * count)];
    const addedCount = heap.kernels.findRecords(list, count, bucketsIn(this.#slots), this.#mask(), found, added);
    this.count += addedCount;
    inspect(found);
    if (!log || addedCount === 0) return;
    heap.kernels.moveRecords(added, addedCount, log.extend(heap.kernels.measureSlots(added, addedCount), addedCount));
  }

  clear(): void {
    this.#reservation.free(this.#slots);
    this.#slots = { address: 0, length: 0 };
    this.count = 0;
  }

  #mask(): number {
    return this.#slots.length / BUCKET_BYTES - 1;
  }
}

/** Each on a line of the cache. The padding of a block leaves room for that. */
function bucketsIn({ address }: Extent): Address {
  return BUCKET_BYTES * Math.ceil(address / BUCKET_BYTES);
}
