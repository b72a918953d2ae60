import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { sequence } from '../../columns/lists.ts';
import { sliceRows } from '../../columns/slice.ts';
import { takeRows } from '../../columns/take.ts';
import { printObjects } from '../../formats/json/print-json.ts';
import type { PigType } from '../../schema/pig-type.ts';
import { conforming } from '../conform.ts';
import { fieldsWithFilters } from '../read-and-filter.ts';
import type { ReadContext, ReadRequest, RequestedField, RowFilter } from '../source.ts';
import { castAndCheck, columnCast } from './cast-column.ts';

/** The types that a load declares for columns which the input gives as others. It is plain data. */
export interface DeclaredTypes {
  /** The record as the source gives it. */
  readonly stored: Schema;
  /** By position. */
  readonly types: ReadonlyMap<number, PigType>;
  /** False for Pig's own loaders, which cut a number to fit. */
  readonly isExact: boolean;
}

/** Such casts are part of reading, so that the policy for bad records covers them. `read` applies all of its filters. */
export async function* readAsDeclared(
  { stored, types, isExact }: DeclaredTypes,
  read: (request: ReadRequest) => AsyncIterable<RecordBatch>,
  request: ReadRequest,
  context: ReadContext,
): AsyncGenerator<RecordBatch> {
  const { checksEveryField } = context;
  const isCast = ({ position }: RequestedField): boolean => types.has(position);
  const firstLate = checksEveryField ? 0 : request.filters.findIndex(({ fields }) => fields.some(isCast));
  const early = firstLate < 0 ? request.filters : request.filters.slice(0, firstLate);
  const late = request.filters.slice(early.length);
  const wanted = checksEveryField
    ? (request.schema as Schema).fields.map((field, position) => ({ field, position }))
    : fieldsWithFilters(request.fields ?? [], late);
  const fields = wanted.map((one) =>
    isCast(one) ? { position: one.position, field: stored.fields[one.position] } : one,
  );
  const casts = fields.map(({ field, position }) => {
    const type = types.get(position);
    return type && columnCast(field, type, isExact);
  });
  const [conform, schema] = [conforming(fields), new Schema(wanted.map(({ field }) => field))];
  const limit = firstLate < 0 ? request.limit : undefined;

  for await (const given of read({ schema: stored, fields, filters: early, limit })) {
    if (given.numRows === 0) {
      yield given;
      continue;
    }
    const records = conform(given);
    const reasons = new Map<number, string>();
    const columns = columnsOf(records).map((column, index) => {
      const cast = casts[index];
      if (!cast) return column;
      return checksEveryField ? castAndCheck(cast, column, reasons) : cast(column, context.warn);
    });
    const batch = makeBatch(schema, columns, records.numRows);
    const kept = rowsKept(batch, reasons, late);
    reportBadRecords(records, reasons, kept, context);
    yield kept.length < batch.numRows ? takeRows(batch, kept) : batch;
  }
}

function rowsKept(batch: RecordBatch, bad: ReadonlyMap<number, string>, filters: readonly RowFilter[]): Int32Array {
  let kept = sequence(batch.numRows);
  if (bad.size > 0) kept = kept.filter((row) => !bad.has(row));
  for (const filter of filters) {
    if (kept.length === 0) break;
    const rows = kept;
    kept =
      rows.length < batch.numRows ? filter.select(takeRows(batch, rows)).map((at) => rows[at]) : filter.select(batch);
  }
  return kept;
}

/** Such a record has no text of its own by now, so the rejects get it as JSON. */
function reportBadRecords(
  records: RecordBatch,
  reasons: ReadonlyMap<number, string>,
  kept: Int32Array,
  context: ReadContext,
): void {
  let rowsBefore = 0;
  for (const [row, message] of [...reasons].sort(([left], [right]) => left - right)) {
    while (kept[rowsBefore] < row) rowsBefore++;
    const text = Buffer.from(printObjects(sliceRows(records, row, 1))).toString();
    context.warn('bad-record', () => ({ message, text, rowsBefore }));
  }
}
