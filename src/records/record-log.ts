import type { Address, Extent } from '../kernels/workspace.ts';
import type { Reservation } from '../memory/reservation.ts';
import { packRecords, type RecordBlock, type Rows } from './pack.ts';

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
    const address = this.#reserve(length);
    this.#add(length, count);
    return address;
  }

  pack(rows: Rows): void {
    const { heap } = this.#reservation;
    if (rows.rowCount === 0) return;
    const { length } = heap.scoped(() => packRecords(heap, rows, (bytes) => this.#reserve(bytes)));
    this.#add(length, rows.rowCount);
    if (this.#room > PAGE_BYTES) this.#closePage();
  }

  append(block: RecordBlock): void {
    if (block.count > 0) this.#reservation.heap.copy(block, this.extend(block.length, block.count));
  }

  clear(): void {
    for (const page of this.#pages) this.#reservation.free(page);
    [this.#pages, this.blocks, this.count, this.#room] = [[], [], 0, 0];
  }

  #reserve(length: number): Address {
    if (length > this.#room) {
      this.#closePage();
      const page = this.#reservation.claim(Math.max(length, PAGE_BYTES));
      this.#pages.push(page);
      this.#room = page.length;
      this.blocks.push({ address: page.address, length: 0, count: 0 });
    }
    const last = this.blocks[this.blocks.length - 1];
    return last.address + last.length;
  }

  #add(length: number, count: number): void {
    const last = this.blocks[this.blocks.length - 1];
    this.blocks[this.blocks.length - 1] = { ...last, length: last.length + length, count: last.count + count };
    this.#room -= length;
    this.count += count;
  }

  /** Gives back what is left of the last page. */
  #closePage(): void {
    const page = this.#pages.pop();
    if (page) this.#pages.push(this.#reservation.shrink(page, page.length - this.#room));
    this.#room = 0;
  }
}
