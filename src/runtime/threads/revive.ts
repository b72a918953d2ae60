// A message keeps the properties of Arrow's objects but not their classes. These put the classes back.
import { Binary, Bool, Data, DataType, Field, Float, Int, List, Schema, Struct, Timestamp, Utf8 } from 'apache-arrow';
import type { Column } from '../../columns/column.ts';

export function reviveSchema({ fields, metadata }: Schema): Schema {
  return new Schema(fields.map(reviveField), metadata);
}

export function reviveColumn({ length, valueOffsets, values, nullBitmap, children }: Column, type: DataType): Column {
  const revived = children.map((child, index) => reviveColumn(child, type.children[index].type));
  return new Data(type, 0, length, -1, [valueOffsets, values, nullBitmap], revived);
}

function reviveField({ name, type, nullable, metadata }: Field): Field {
  return new Field(name, reviveType(type), nullable, metadata);
}

function reviveType(type: DataType): DataType {
  if (DataType.isInt(type)) return new Int(type.isSigned, type.bitWidth);
  if (DataType.isFloat(type)) return new Float(type.precision);
  if (DataType.isTimestamp(type)) return new Timestamp(type.unit, type.timezone);
  if (DataType.isStruct(type)) return new Struct(type.children.map(reviveField));
  if (DataType.isList(type)) return new List(reviveField(type.children[0]));
  if (DataType.isBool(type)) return new Bool();
  if (DataType.isUtf8(type)) return new Utf8();
  if (DataType.isBinary(type)) return new Binary();
  throw new TypeError(`The Arrow type with the id ${type.typeId} cannot be sent to a thread.`);
}
