import type { RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import { nullColumn } from '../../columns/take.ts';
import type { Reservation } from '../../memory/reservation.ts';
import type { GroupedRows } from '../groups/split-groups.ts';
import type { Batches } from '../operator.ts';
import { Spool } from '../spill/spool.ts';
import { type Pairing, pairGroups } from './pairing.ts';

/** Joins one group of any size: first all the held rows arrive, which may go to disk, and then the streamed ones. */
export class OpenGroup {
  readonly #pairing: Pairing;
  readonly #held: Spool;
  readonly #nothing: { readonly streamed: GroupedRows; readonly held: GroupedRows };
  #hasStreamed = false;

  constructor(pairing: Pairing, schemas: { streamed: Schema; held: Schema }, reservation: Reservation) {
    const noRows = (schema: Schema): GroupedRows =>
      asGroup(
        makeBatch(
          schema,
          schema.fields.map((field) => nullColumn(field, 0)),
          0,
        ),
      );
    this.#pairing = pairing;
    this.#held = new Spool(reservation, schemas.held);
    this.#nothing = { streamed: noRows(schemas.streamed), held: noRows(schemas.held) };
  }

  async hold(rows: RecordBatch): Promise<void> {
    // One row is enough to tell that there is a match.
    if (!this.#pairing.only || this.#held.isEmpty) await this.#held.push(rows);
  }

  async *stream(rows: RecordBatch): Batches {
    if (rows.numRows === 0) return;
    this.#hasStreamed = true;
    if (this.#held.isEmpty) yield* pairGroups(this.#pairing, asGroup(rows), this.#nothing.held);
    for await (const held of this.#held.replay()) yield* pairGroups(this.#pairing, asGroup(rows), asGroup(held));
  }

  /** Ends the group, and makes way for the next. */
  async *close(): Batches {
    if (this.#pairing.keepsHeld && !this.#hasStreamed) {
      for await (const held of this.#held.replay())
        yield* pairGroups(this.#pairing, this.#nothing.streamed, asGroup(held));
    }
    this.#held.clear();
    this.#hasStreamed = false;
  }
}

function asGroup(rows: RecordBatch): GroupedRows {
  return { rows, offsets: Int32Array.of(0, rows.numRows) };
}
