import type { Address, Extent, Workspace } from '../kernels/workspace.ts';
import type { Reservation } from '../memory/reservation.ts';
import type { RecordList } from './pack.ts';
import type { RecordLog } from './record-log.ts';

const SLOT_BYTES = 8;
const FEWEST_SLOTS = 1024;
const MOST_LOAD = 0.6;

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
    heap.bytes(this.#slots.address, bytes).fill(0);
    heap.kernels.rehashRecords(old.address, old.length / SLOT_BYTES, this.#slots.address, this.#mask());
    this.#reservation.free(old);
  }

  /** Writes to `found` the table's record for the key of each, or 0. */
  find({ list, count }: RecordList, found: Address): void {
    this.#reservation.heap.kernels.findRecords(list, count, this.#slots.address, this.#mask(), found, 0);
  }

  /**
   * Takes in the records whose keys are new. `inspect` sees the table's record for each, and may change it. Then the
   * new ones are copied to `log`, if they are not yet where they will stay.
   */
  add({ list, count }: RecordList, inspect: (found: Address) => void, log?: RecordLog): void {
    const { heap } = this.#reservation;
    this.grow(count);
    const [found, added] = [heap.allocate(4 * count), heap.allocate(4 * count)];
    const addedCount = heap.kernels.findRecords(list, count, this.#slots.address, this.#mask(), found, added);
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
    return this.#slots.length / SLOT_BYTES - 1;
  }
}

/** Within one list: the first record with the key of each, and the list of those firsts. */
export function firstOfEachKey(
  workspace: Workspace,
  { list, count }: RecordList,
): { found: Address; firsts: RecordList } {
  const bytes = bytesOfTable(count);
  const [slots, found, added] = [bytes, 4 * count, 4 * count].map((length) => workspace.allocate(length));
  workspace.bytes(slots, bytes).fill(0);
  const firstCount = workspace.kernels.findRecords(list, count, slots, bytes / SLOT_BYTES - 1, found, added);
  workspace.kernels.listSlots(added, firstCount);
  return { found, firsts: { list: added, count: firstCount } };
}
