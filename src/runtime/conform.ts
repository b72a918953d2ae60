import { type Data, DataType, type Field, type RecordBatch, type Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import type { Column } from '../columns/column.ts';
import { concatenate } from '../columns/concatenate.ts';
import { slice } from '../columns/slice.ts';
import { take } from '../columns/take.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';

/** Makes a source's batch into one of the planned schema: its columns picked by name, in the engine's layout. */
export function conform(batch: RecordBatch, schema: Schema): RecordBatch {
  const positions = new Map(batch.schema.fields.map(({ name }, position) => [name, position]));
  const columns = schema.fields.map((field) => conformColumn(columnsOf(batch)[positions.get(field.name) ?? -1], field));
  return makeBatch(schema, columns, batch.numRows);
}

function conformColumn(data: Data | undefined, { name, type }: Field): Column {
  if (!data) throw new PigpipeError('TYPE_MISMATCH', `the source gave a batch without the column ${quote(name)}.`);
  const found = DataType.isDictionary(data.type) ? data.type.dictionary : data.type;
  if (found !== type && String(found) !== String(type)) {
    throw new PigpipeError(
      'TYPE_MISMATCH',
      `the source gave ${quote(name)} as ${found}, where its schema says ${type}.`,
    );
  }
  if (!data.dictionary) return slice(data, 0, data.length);
  // Arrow's own builders give strings as dictionaries.
  const entries = concatenate(data.dictionary.data.map((chunk) => slice(chunk, 0, chunk.length)));
  const rows = Int32Array.from({ length: data.length }, (_, row) =>
    data.getValid(row) ? Number(data.values[row]) : -1,
  );
  return take(entries, rows);
}
