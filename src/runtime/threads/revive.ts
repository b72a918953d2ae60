// A message keeps the properties of Arrow's objects but not their classes. These put the classes back.
import { DataType, Dictionary, Field, type Int32, Schema } from 'apache-arrow';
import { arrowType } from '../../schema/plain-types.ts';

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
  if (!DataType.isDictionary(type)) return arrowType(type, type.children?.map(reviveField));
  return new Dictionary(reviveType(type.dictionary), reviveType(type.indices) as Int32, type.id, type.isOrdered);
}
