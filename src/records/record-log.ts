import type { Address, Extent } from '../kernels/workspace.ts';
import type { Reservation } from '../memory/reservation.ts';
import type { RecordBlock } from './pack.ts';

const PAGE_BYTES = 256 * 1024;

/** Records that stay where they are put, in the order in which they came. */
export class RecordLog {
  blocks: RecordBlock[] = [];
  count = 0;
  readonly #reservation: Reservation;
  #pages: Extent[] = [];
  #room = 0;

  constructor(reservation: Reservation) {
    this.#reservation = reservation;
  }

  /** Makes room for records, which the caller then writes. */
  extend(length: number, count: number): Address {
    if (length > this.#room) {
      const page = this.#reservation.claim(Math.max(length, PAGE_BYTES));
      this.#pages.push(page);
      this.#room = page.length;
      this.blocks.push({ address: page.address, length: 0, count: 0 });
    }
    const last = this.blocks[this.blocks.length - 1];
    this.blocks[this.blocks.length - 1] = { ...last, length: last.length + length, count: last.count + count };
    this.#room -= length;
    this.count += count;
    return last.address + last.length;
  }

  append(block: RecordBlock): void {
    if (block.count > 0) this.#reservation.heap.copy(block, this.extend(block.length, block.count));
  }

  clear(): void {
    for (const page of this.#pages) this.#reservation.free(page);
    [this.#pages, this.blocks, this.count, this.#room] = [[], [], 0, 0];
  }
}
