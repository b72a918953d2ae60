import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import type { Column } from '../columns/column.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { memberAt } from '../expressions/tuple-columns.ts';
import { isUnknown } from '../schema/unknown-schema.ts';
import { importMembers } from './import-members.ts';
import type { RequestedField } from './source.ts';

const schemas = new WeakMap<readonly RequestedField[], Schema>();

/** A batch that has this very schema was made by the engine, and conforms already. */
export function schemaOfFields(fields: readonly RequestedField[]): Schema {
  const schema = schemas.get(fields) ?? new Schema(fields.map(({ field }) => field));
  schemas.set(fields, schema);
  return schema;
}

/** Makes a source's batches into ones of just these fields: picked by name, and in the engine's layout. */
export function conforming(fields: readonly RequestedField[]): (batch: RecordBatch) => RecordBatch {
  const schema = schemaOfFields(fields);
  return (batch) => {
    if (batch.schema === schema) return batch;
    return makeBatch(schema, (isUnknown(batch.schema) ? byPosition : byName)(batch, fields), batch.numRows);
  };
}

/** The same, for whole rows that have no schema. */
export function conformRows(batch: RecordBatch, schema: Schema): RecordBatch {
  return makeBatch(schema, byName(batch, [{ position: 0, field: schema.fields[0] }]), batch.numRows);
}

function byName(batch: RecordBatch, fields: readonly RequestedField[]): Column[] {
  const positions = new Map(batch.schema.fields.map(({ name }, position) => [name, position]));
  return fields.map((requested) => {
    const { name } = requested.field;
    const data = columnsOf(batch)[positions.get(name) ?? -1];
    if (data) return importMembers(data, requested);
    throw new PigpipeError('TYPE_MISMATCH', `the source gave a batch without the column ${quote(name)}.`);
  });
}

/** Whole rows without a schema, of which the job wants some fields. Those are called `$0`, `$1` and so on. */
function byPosition(batch: RecordBatch, fields: readonly RequestedField[]): Column[] {
  const [rows] = columnsOf(conformRows(batch, batch.schema));
  return fields.map(({ field }) => memberAt(rows, Number(field.name.slice(1))));
}
