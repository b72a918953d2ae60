// Users' Arrow data may come from another copy of apache-arrow, so nothing here asks for a class.
import { DataType, type Field, type RecordBatch, Schema, type Table, Type } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { EXTENSION, nameOf, renamed, scalarField } from '../../schema/arrow-fields.ts';
import { bagField, mapField, tupleField } from '../../schema/nested-fields.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';
import { isPlainList, itemOf, plainListField } from '../../schema/plain-lists.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';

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

export function nearestField(field: Field): Field {
  if (field.metadata.get(EXTENSION)?.startsWith('pigpipe.')) return field;
  const type = decodedType(field.type);
  const kind = nearestScalar(type);
  if (kind) return scalarField(kind);
  if (DataType.isStruct(type)) return tupleField(nearestMembers(type.children));
  if (isAnyList(type)) {
    if (DataType.isList(field.type) && isPlainList(field)) return plainListField(nearestField(itemOf(field)));
    const element = nearestField(type.children[0]);
    return holdsTuples(type) ? bagField(element) : plainListField(element);
  }
  if (DataType.isMap(type)) {
    const [key, value] = type.children[0].type.children;
    if (nearestScalar(decodedType(key.type)) === 'chararray') return mapField(nearestField(value));
  }
  const message = `${quote(field.name)} has the Arrow type ${type}, which no Pig type holds. Leave it out, or convert it.`;
  throw new PigpipeError('UNSUPPORTED', message);
}

export function decodedType(type: DataType): DataType {
  return DataType.isDictionary(type) ? type.dictionary : type;
}

export function isAnyList({ typeId }: DataType): boolean {
  return typeId === Type.List || typeId === Type.LargeList || typeId === Type.FixedSizeList;
}

/** Whether a list's elements are tuples already. Others become tuples of one member. */
export function holdsTuples({ children: [element] }: DataType): boolean {
  const extension = element.metadata.get(EXTENSION);
  return DataType.isStruct(decodedType(element.type))
    ? !extension?.startsWith('pigpipe.')
    : extension === 'pigpipe.open-tuple';
}

export function nearestScalar(type: DataType): ScalarKind | undefined {
  if (DataType.isInt(type)) {
    const bits = type.bitWidth + (type.isSigned ? 0 : 1);
    return bits <= 32 ? 'int' : bits <= 64 ? 'long' : 'biginteger';
  }
  if (DataType.isFloat(type)) return type.ArrayType === Float64Array ? 'double' : 'float';
  if (DataType.isTime(type)) return type.bitWidth === 32 ? 'int' : 'long';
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
