import type { RecordBatch, Schema } from 'apache-arrow';
import { numberTypeOf } from '../../columns/number-type.ts';
import type { Reducer } from '../../expressions/functions/declaration.ts';
import { MAXIMUM, MINIMUM, SUM } from '../../kernels/constants.ts';
import type { Reservation } from '../../memory/reservation.ts';
import { batchesOfList, listsOfBlocks } from '../../records/chunks.ts';
import { packRecords, type Rows, widthOf } from '../../records/pack.ts';
import type { RecordLog } from '../../records/record-log.ts';
import { RecordTable } from '../../records/record-table.ts';
import { bytesToSort } from '../../records/sort-records.ts';
import { kindOf } from '../../schema/arrow-fields.ts';

const KERNEL_REDUCERS = { sum: SUM, min: MINIMUM, max: MAXIMUM };

interface NumberReducer {
  readonly type: number;
  readonly reducer: number;
  /** Where the state is, counted back from the end of a record. */
  readonly fromEnd: number;
}

/** Undefined unless a kernel can merge every state in place. */
export function numberReducersOf(reducers: readonly Reducer[], { fields }: Schema): NumberReducer[] | undefined {
  const found: NumberReducer[] = [];
  for (const [index, reducer] of reducers.toReversed().entries()) {
    const field = fields[fields.length - 1 - index];
    const type = numberTypeOf(kindOf(field));
    if (type === undefined || typeof reducer !== 'string') return undefined;
    found.push({ type, reducer: KERNEL_REDUCERS[reducer], fromEnd: (found.at(-1)?.fromEnd ?? 0) + 1 + widthOf(field.type) });
  }
  return found;
}

/** One record for each key, kept in a log: the first row that had it, with the later rows' states merged in. */
export class AggregateTable {
  readonly #reservation: Reservation;
  readonly #log: RecordLog;
  readonly #table: RecordTable;
  readonly #reducers: readonly NumberReducer[];
  readonly #schema: Schema;

  constructor(reservation: Reservation, log: RecordLog, reducers: readonly Reducer[], schema: Schema) {
    this.#reservation = reservation;
    this.#log = log;
    this.#table = new RecordTable(reservation);
    this.#reducers = numberReducersOf(reducers, schema) ?? [];
    this.#schema = schema;
  }

  /** Leaves room to sort the records, should they have to be spilled. */
  hasRoomFor(rowCount: number): boolean {
    return this.#reservation.fits(Math.max(this.#table.bytesToGrow(rowCount), bytesToSort(this.#log.count)));
  }

  add(rows: Rows): void {
    const { heap } = this.#reservation;
    heap.scoped(() => {
      const records = packRecords(heap, rows);
      const reduce = (found: number): void => {
        for (const { type, reducer, fromEnd } of this.#reducers) {
          heap.kernels.reduceRecords(type, reducer, fromEnd, records.list, found, records.count);
        }
      };
      this.#table.add(records, reduce, this.#log);
    });
  }

  /** Frees the index. The records stay in the log. */
  forgetKeys(): void {
    this.#table.clear();
  }

  *batches(batchRows: number): Generator<RecordBatch> {
    for (const records of listsOfBlocks(this.#reservation, this.#log.blocks)) {
      yield* batchesOfList(this.#reservation.heap, records, this.#schema, batchRows);
    }
  }
}
