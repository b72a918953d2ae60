import type { RecordBatch, Schema } from 'apache-arrow';
import { type Memory, Reservation } from '../../memory/reservation.ts';
import { Spool } from './spool.ts';

const MOST_AT_HAND = 2;

/** The batches that a reader has yet to take. The first few stay as they are, and only the rest cost a copy. */
export class Backlog {
  readonly #memory: Memory;
  readonly #schema: Schema;
  readonly #atHand: RecordBatch[] = [];
  #overflow: { readonly reservation: Reservation; readonly spool: Spool } | undefined;
  #pushing: Promise<void> | undefined;

  constructor(memory: Memory, schema: Schema) {
    this.#memory = memory;
    this.#schema = schema;
  }

  get isEmpty(): boolean {
    return this.#atHand.length === 0 && !this.#hasOverflow();
  }

  get isFull(): boolean {
    return this.#atHand.length >= MOST_AT_HAND || this.#hasOverflow();
  }

  /** One push must end before the next starts. */
  async push(batch: RecordBatch): Promise<void> {
    if (!this.isFull) return void this.#atHand.push(batch);
    if (!this.#overflow) {
      const reservation = new Reservation(this.#memory);
      this.#overflow = { reservation, spool: new Spool(reservation, this.#schema) };
    }
    this.#pushing = this.#overflow.spool.push(batch);
    await this.#pushing;
  }

  async shift(): Promise<RecordBatch> {
    return this.#atHand.shift() ?? ((await this.#overflow?.spool.shift()) as RecordBatch);
  }

  async close(): Promise<void> {
    this.#atHand.length = 0;
    await this.#pushing?.catch(() => {});
    await this.#overflow?.reservation.close();
  }

  #hasOverflow(): boolean {
    return this.#overflow?.spool.isEmpty === false;
  }
}
