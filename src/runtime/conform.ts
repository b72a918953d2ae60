import type { RecordBatch, Schema } from 'apache-arrow';
import { importColumn } from '../columns/arrow/import-column.ts';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';

/** Makes a source's batch into one of the planned schema: its columns picked by name, in the engine's layout. */
export function conform(batch: RecordBatch, schema: Schema): RecordBatch {
  const positions = new Map(batch.schema.fields.map(({ name }, position) => [name, position]));
  const columns = schema.fields.map((field) => {
    const data = columnsOf(batch)[positions.get(field.name) ?? -1];
    if (data) return importColumn(data, field);
    throw new PigpipeError('TYPE_MISMATCH', `the source gave a batch without the column ${quote(field.name)}.`);
  });
  return makeBatch(schema, columns, batch.numRows);
}
