import { RecordBatch, Schema, Struct } from 'apache-arrow';
import { isZoned, withoutZone } from '../schema/arrow-fields.ts';
import { type Column, instantsOf, makeColumn } from './column.ts';

const NO_ROWS = new RecordBatch(new Schema(), undefined);
const rowTypes = new WeakMap<Schema, Struct>();

export function makeBatch(schema: Schema, columns: Column[], rowCount: number): RecordBatch {
  const type = rowTypes.get(schema) ?? new Struct(schema.fields);
  rowTypes.set(schema, type);
  const data = makeColumn(type, rowCount, { children: columns });
  // Arrow's constructor would copy the schema, in time quadratic in the number of fields.
  return Object.assign(Object.create(RecordBatch.prototype), NO_ROWS, { schema, data });
}

export function columnsOf(batch: RecordBatch): Column[] {
  return batch.data.children;
}

export function schemaWithoutZones(schema: Schema): Schema {
  return schema.fields.some(isZoned) ? new Schema(schema.fields.map(withoutZone), schema.metadata) : schema;
}

/** A batch in Pig's types, where a datetime is its instant. */
export function batchWithoutZones(batch: RecordBatch): RecordBatch {
  const schema = schemaWithoutZones(batch.schema);
  if (schema === batch.schema) return batch;
  const columns = columnsOf(batch).map((column, index) =>
    isZoned(batch.schema.fields[index]) ? instantsOf(column) : column,
  );
  return makeBatch(schema, columns, batch.numRows);
}
