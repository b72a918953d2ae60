// A message keeps the properties of Arrow's objects but not their classes. These put the classes back.
import { Binary, Bool, DataType, Field, Float, Int, List, Map_, Schema, Struct, Timestamp, Utf8 } from 'apache-arrow';

/** Plain data in which every schema and field is Arrow's again. */
export function revive<Plain>(value: Plain): Plain {
  if (Array.isArray(value)) return value.map(revive) as Plain;
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  if (!('metadata' in value && value.metadata instanceof Map)) {
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, revive(part)])) as Plain;
  }
  const arrow = value as unknown as Schema | Field;
  return ('fields' in arrow ? new Schema(arrow.fields.map(reviveField), arrow.metadata) : reviveField(arrow)) as Plain;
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
  if (DataType.isMap(type)) return new Map_(reviveField(type.children[0]));
  if (DataType.isBool(type)) return new Bool();
  if (DataType.isUtf8(type)) return new Utf8();
  if (DataType.isBinary(type)) return new Binary();
  throw new TypeError(`The Arrow type with the id ${type.typeId} cannot be sent to a thread.`);
}
