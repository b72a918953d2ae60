// Users' Arrow data may come from another copy of apache-arrow, so nothing here asks for a class.

import {
  DataType,
  Field,
  type Interval,
  IntervalUnit,
  type RecordBatch,
  Schema,
  type Table,
  TimeUnit,
  Type,
} from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import {
  EXTENSION,
  isOwnKey,
  kindOf,
  nameOf,
  preciseDatetimeField,
  renamed,
  scalarField,
} from '../../schema/arrow-fields.ts';
import { bagField, dynamicField, elementOf, isDynamic, mapField, tupleField } from '../../schema/nested-fields.ts';
import { onlyNullsField } from '../../schema/only-nulls.ts';
import { withChildren, withOrigin } from '../../schema/origin.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';
import { isPlainList, itemOf, plainListField } from '../../schema/plain-lists.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { intervalField } from './intervals.ts';
import { decodedType, isExtensionKey, originOfField } from './origin-of-type.ts';

export function isArrow(value: unknown): value is Table | RecordBatch {
  return typeof (value as Table | undefined)?.getChildAt === 'function' && 'schema' in (value as object);
}

export function batchesIn(data: Table | RecordBatch): RecordBatch[] {
  return 'batches' in data ? data.batches : [data];
}

/** Any Arrow schema as the Pig types that hold its values. */
export function nearestSchema(schema: Schema): Schema {
  return isUnknown(schema) ? schema : new Schema(nearestMembers(schema.fields));
}

/** A source's schema, in which the fields that have Pig's own types stay as they are. */
export function withPigTypes(schema: Schema): Schema {
  if (schema.fields.every(hasPigType)) return schema;
  const fields = schema.fields.map((field, position) =>
    hasPigType(field) ? field : renamed(nearestField(field), nameOf(field), position),
  );
  return new Schema(fields, schema.metadata);
}

function hasPigType({ type, metadata }: Field): boolean {
  if (metadata.has(EXTENSION)) return isOwnKey(metadata.get(EXTENSION));
  const kind = nearestScalar(type);
  if (kind) return String(type) === String(scalarField(kind).type);
  const isMap = DataType.isMap(type) && DataType.isUtf8(type.children[0].type.children[0].type);
  const isNested = isMap || DataType.isStruct(type) || (DataType.isList(type) && holdsTuples(type));
  return isNested && type.children.every(hasPigType);
}

function nearestMembers(fields: readonly Field[]): Field[] {
  const names = new Set<string>();
  return fields.map((field, position) => {
    if (names.has(field.name)) {
      throw new PigpipeError('BAD_NAME', `the Arrow data has two fields called ${quote(field.name)}. Rename one.`);
    }
    names.add(field.name);
    return renamed(nearestField(field), nameOf(field), position);
  });
}

/** The field remembers the type that it came as, and keeps its metadata. */
export function nearestField(field: Field): Field {
  if (isOwnKey(field.metadata.get(EXTENSION))) return field;
  if (DataType.isList(field.type) && isPlainList(field)) return plainListField(nearestField(itemOf(field)));
  const nearest = fieldHolding(field);
  const kept = [...field.metadata].filter(([key]) => !isExtensionKey(key) && !isOwnKey(key));
  const described = new Field('', nearest.type, true, new Map([...kept, ...nearest.metadata]));
  return isDynamic(nearest) ? nearest : withOrigin(described, originOfField(field, nearest));
}

function fieldHolding(field: Field): Field {
  const type = decodedType(field.type);
  const kind = nearestScalar(type);
  if (DataType.isNull(type)) return onlyNullsField();
  if (DataType.isInterval(type)) return intervalField(type as Interval);
  if (DataType.isTimestamp(type) && type.unit > TimeUnit.MILLISECOND) return preciseDatetimeField();
  if (field.metadata.get(EXTENSION) === 'arrow.uuid' && isUuid(type)) return scalarField('chararray');
  if (kind) return scalarField(kind);
  if (DataType.isUnion(type)) return dynamicField();
  if (DataType.isStruct(type)) return tupleField(nearestMembers(type.children));
  if (DataType.isMap(type)) return fieldOfMap(type.children[0].type.children.map(nearestField));
  if (isAnyList(type)) {
    const element = nearestField(type.children[0]);
    return holdsTuples(type) ? bagField(element) : plainListField(element);
  }
  const message = `${quote(field.name)} has the Arrow type ${type}, which no Pig type holds. Leave it out, or convert it.`;
  throw new PigpipeError('UNSUPPORTED', message);
}

/** The keys of Pig's maps are chararrays. Any other map is a bag of keys and values. */
function fieldOfMap([key, value]: Field[]): Field {
  const members = [renamed(key, 'key', 0), renamed(value, 'value', 1)];
  if (kindOf(key) !== 'chararray') return bagField(tupleField(members));
  const map = mapField(value);
  return withChildren(map, [withChildren(elementOf(map), members.with(0, members[0].clone({ nullable: false })))]);
}

export function isUuid(type: DataType): boolean {
  return DataType.isFixedSizeBinary(type) && type.byteWidth === 16;
}

export function isAnyList({ typeId }: DataType): boolean {
  return typeId === Type.List || typeId === Type.LargeList || typeId === Type.FixedSizeList;
}

/** Whether a list's elements are tuples already. Others become tuples of one member. */
export function holdsTuples({ children: [element] }: DataType): boolean {
  const extension = element.metadata.get(EXTENSION);
  return DataType.isStruct(decodedType(element.type)) ? !isOwnKey(extension) : extension === 'pigpipe.open-tuple';
}

export function nearestScalar(type: DataType): ScalarKind | undefined {
  if (DataType.isInt(type)) {
    const bits = type.bitWidth + (type.isSigned ? 0 : 1);
    return bits <= 32 ? 'int' : bits <= 64 ? 'long' : 'biginteger';
  }
  if (DataType.isFloat(type)) return type.ArrayType === Float64Array ? 'double' : 'float';
  if (DataType.isInterval(type)) return type.unit === IntervalUnit.YEAR_MONTH ? 'int' : undefined;
  switch (type.typeId) {
    case Type.Bool:
      return 'boolean';
    case Type.Duration:
      return 'long';
    case Type.Decimal:
      return 'bigdecimal';
    case Type.Date:
    case Type.Timestamp:
      return 'datetime';
    case Type.Null:
    case Type.Time:
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return 'chararray';
    case Type.Binary:
    case Type.LargeBinary:
    case Type.FixedSizeBinary:
    case Type.BinaryView:
      return 'bytearray';
    default:
      return undefined;
  }
}
