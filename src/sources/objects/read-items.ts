import type { RecordBatch, Schema, Table } from 'apache-arrow';
import { exportField } from '../../columns/arrow/export-column.ts';
import { importColumn } from '../../columns/arrow/import-column.ts';
import { batchesIn, isArrow, nearestSchema } from '../../columns/arrow/nearest-field.ts';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { fromRows, type RowOrigin } from '../../columns/from-javascript.ts';
import { toRows } from '../../columns/rows.ts';
import { sliceRows } from '../../columns/slice.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable } from '../../errors/quote.ts';
import { onAbort } from '../../io/waiting.ts';
import { haveSameLayout, tupleOfSchema } from '../../schema/nested-fields.ts';
import { withoutOrigins } from '../../schema/origin.ts';
import { printSchema } from '../../schema/schema-text.ts';
import { checkedRows, type RowContext } from './check-rows.ts';
import type { ItemReader } from './item-reader.ts';

/** Objects are large, and those that die young cost the collector least. */
const MOST_OBJECTS = 4096;

export interface ItemReading extends Omit<RowOrigin, 'rowsBefore'> {
  readonly schema: Schema;
  readonly batchRows: number;
  readonly signal: AbortSignal;
  /** No more rows than this are needed. */
  readonly limit?: number;
  /** Without this, a row that does not fit is an error. */
  readonly context?: RowContext;
}

/** Rows and Arrow data as batches of one schema. However that ends, the reader is closed. */
export async function* readItems(reader: ItemReader, reading: ItemReading): AsyncGenerator<RecordBatch> {
  const { schema, batchRows, signal, context, limit = Number.POSITIVE_INFINITY } = reading;
  const stopListening = onAbort(signal, (reason) => reader.close(reason));
  try {
    for (let rowsBefore = 0, leftOut = 0; rowsBefore - leftOut < limit; ) {
      const items = await reader.read(Math.min(batchRows, MOST_OBJECTS, limit - rowsBefore + leftOut));
      signal.throwIfAborted();
      if (items.length === 0) return;
      const arrow = isArrow(items.at(-1)) ? (items.pop() as Table | RecordBatch) : undefined;
      if (items.length > 0) {
        const origin = { ...reading, rowsBefore };
        const batch = context ? checkedRows(items, schema, origin, context) : fromRows(items, schema, origin);
        leftOut += items.length - batch.numRows;
        yield batch;
      }
      rowsBefore += items.length;
      if (arrow) yield* importBatches(arrow, reading, rowsBefore);
      rowsBefore += arrow?.numRows ?? 0;
    }
  } finally {
    stopListening();
    reader.close();
  }
}

function spellArrowTypes({ fields }: Schema): string {
  return `{${fields.map((field) => exportField(field)).join(', ')}}`;
}

function* importBatches(arrow: Table | RecordBatch, reading: ItemReading, rowsBefore: number): Generator<RecordBatch> {
  const { name, schema, batchRows } = reading;
  if (arrow.numRows === 0) return;
  const nearest = nearestSchema(arrow.schema);
  const spell = printSchema(nearest) === printSchema(schema) ? spellArrowTypes : printSchema;
  const [found, expected] = [spell(nearest), spell(schema)];
  if (found !== expected) {
    const message = `row ${rowsBefore + 1} of ${name} starts a batch of ${found}, but the schema is ${expected}.`;
    throw new PigpipeError('TYPE_MISMATCH', `${printable(message)} Every batch must have those names and types.`);
  }
  // One Pig type may have two layouts, as an untyped map does.
  const fits = haveSameLayout(withoutOrigins(tupleOfSchema(nearest)), withoutOrigins(tupleOfSchema(schema)));
  for (const given of batchesIn(arrow)) {
    const { fields } = fits ? schema : nearest;
    const columns = columnsOf(given).map((data, index) => importColumn(data, fields[index]));
    const batch = fits
      ? makeBatch(schema, columns, given.numRows)
      : fromRows(toRows(makeBatch(nearest, columns, given.numRows)), schema, { name, rowsBefore });
    for (let start = 0; start < batch.numRows; start += batchRows) {
      yield sliceRows(batch, start, Math.min(batchRows, batch.numRows - start));
    }
  }
}
