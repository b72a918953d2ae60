// Arrow data for other programs. At any depth, a datetime is its instant, an array of plain values is the list that it
// came as, and a value that carries its own type is the bytearray that Pig describes: its text.
import { DataType, Field, List, Map_, type RecordBatch, Schema, Struct } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import { type Column, instantsOf } from '../columns/column.ts';
import { isZoned, withoutZone } from '../schema/arrow-fields.ts';
import { isDynamic } from '../schema/nested-fields.ts';
import { isPlainList, itemOf } from '../schema/plain-lists.ts';
import { printedBytes } from '../sinks/printed-bytes.ts';

export interface PlainOptions {
  /** Leaves each value its own type, for another operator to read. */
  readonly keepsDynamic?: boolean;
}

function plainSchema(schema: Schema, options: PlainOptions): Schema {
  const fields = schema.fields.map((field) => plainField(field, options));
  return areSame(fields, schema.fields) ? schema : new Schema(fields, schema.metadata);
}

export function plainBatch(batch: RecordBatch, options: PlainOptions): RecordBatch {
  const schema = plainSchema(batch.schema, options);
  if (schema === batch.schema) return batch;
  const columns = columnsOf(batch).map((column, at) => plainColumn(column, batch.schema.fields[at], schema.fields[at]));
  return makeBatch(schema, columns, batch.numRows);
}

/** The very field, if it is plain already. */
function plainField(field: Field, options: PlainOptions): Field {
  const { name, type, nullable, metadata } = field;
  if (isZoned(field)) return withoutZone(field);
  if (isDynamic(field)) return options.keepsDynamic ? field : new Field(name, type, nullable);
  const children = partsOf(field).map((part) => plainField(part, options));
  if (areSame(children, type.children ?? [])) return field;
  if (DataType.isStruct(type)) return new Field(name, new Struct(children), nullable, metadata);
  return new Field(name, DataType.isMap(type) ? new Map_(children[0]) : new List(children[0]), nullable, metadata);
}

function plainColumn(column: Column, from: Field, to: Field): Column {
  if (from === to) return column;
  if (isZoned(from)) return instantsOf(column);
  if (isDynamic(from)) return printedBytes(column, from);
  const parts = holdsPlainValues(from) ? column.children[0].children : column.children;
  const children = partsOf(from).map((part, at) => plainColumn(parts[at], part, to.type.children[at]));
  return column.clone(to.type, column.offset, column.length, column.nullCount, undefined, children);
}

function partsOf(field: Field): Field[] {
  return holdsPlainValues(field) ? [itemOf(field)] : (field.type.children ?? []);
}

function holdsPlainValues(field: Field): boolean {
  return DataType.isList(field.type) && isPlainList(field);
}

function areSame(left: readonly Field[], right: readonly Field[]): boolean {
  return left.every((field, at) => field === right[at]);
}
