import type { RecordBatch, Schema } from 'apache-arrow';
import { importColumn } from '../columns/arrow/import-column.ts';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import type { Column } from '../columns/column.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { memberAt } from '../expressions/tuple-columns.ts';
import { isUnknown } from '../schema/unknown-schema.ts';

/** Makes a source's batch into one of the planned schema: its columns picked by name, in the engine's layout. */
export function conform(batch: RecordBatch, schema: Schema): RecordBatch {
  const columns = isUnknown(batch.schema) && !isUnknown(schema) ? byPosition(batch, schema) : byName(batch, schema);
  return makeBatch(schema, columns, batch.numRows);
}

function byName(batch: RecordBatch, { fields }: Schema): Column[] {
  const positions = new Map(batch.schema.fields.map(({ name }, position) => [name, position]));
  return fields.map((field) => {
    const data = columnsOf(batch)[positions.get(field.name) ?? -1];
    if (data) return importColumn(data, field);
    throw new PigpipeError('TYPE_MISMATCH', `the source gave a batch without the column ${quote(field.name)}.`);
  });
}

/** Whole rows without a schema, of which the job wants some fields. Those are called `$0`, `$1` and so on. */
function byPosition(batch: RecordBatch, { fields }: Schema): Column[] {
  const [rows] = byName(batch, batch.schema);
  return fields.map(({ name }) => memberAt(rows, Number(name.slice(1))));
}
