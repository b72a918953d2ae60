// Arrow data for other programs. At any depth, a datetime is its instant, and a value that carries its own type is
// the bytearray that Pig describes: its text.
import { DataType, Field, List, Map_, type RecordBatch, Schema, Struct } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import { requireConversion } from '../expressions/coerce.ts';
import { EXTENSION, isZoned, withoutZone } from '../schema/arrow-fields.ts';
import { isDynamic } from '../schema/nested-fields.ts';

export function plainSchema(schema: Schema): Schema {
  const fields = plainFields(schema.fields);
  return fields === schema.fields ? schema : new Schema(fields, schema.metadata);
}

export function plainBatch(batch: RecordBatch): RecordBatch {
  const schema = plainSchema(batch.schema);
  if (schema === batch.schema) return batch;
  const columns = columnsOf(batch).map((column, index) => {
    const [from, to] = [batch.schema.fields[index], schema.fields[index]];
    return from === to ? column : requireConversion(from, to)(column, { warn() {} });
  });
  return makeBatch(schema, columns, batch.numRows);
}

/** The same list, if all of them are plain. */
function plainFields(fields: Field[]): Field[] {
  const plain = fields.map(plainField);
  return plain.every((field, index) => field === fields[index]) ? fields : plain;
}

function plainField(field: Field): Field {
  const { name, type, nullable, metadata } = field;
  if (isZoned(field)) return withoutZone(field);
  if (isDynamic(field))
    return new Field(name, type, nullable, new Map([...metadata].filter(([key]) => key !== EXTENSION)));
  const children = type.children && plainFields(type.children);
  if (children === type.children) return field;
  const [element] = children;
  const plain = DataType.isStruct(type)
    ? new Struct(children)
    : DataType.isMap(type)
      ? new Map_(element)
      : new List(element);
  return new Field(name, plain, nullable, metadata);
}
