// Arrow data for other programs. At any depth, a column has the type that it came as, a datetime is its instant, and
// an array of plain values is a list of them. Dictionaries, views and 64-bit offsets are left to the Arrow sink.
import { DataType, Field, type RecordBatch, Schema, Struct, Type } from 'apache-arrow';
import { EXTENSION, isOwnKey, isZoned, kindOf, nameOf, UNNAMED, withoutZone } from '../../schema/arrow-fields.ts';
import { isDynamic, membersOf } from '../../schema/nested-fields.ts';
import { type Origin, originOf } from '../../schema/origin.ts';
import { isScalar } from '../../schema/pig-type.ts';
import { isPlainList, itemOf } from '../../schema/plain-lists.ts';
import { arrowType } from '../../schema/plain-types.ts';
import { columnsOf, makeBatch } from '../batch.ts';
import { type Column, isValid, makeColumn, offsetsOf, validityOf } from '../column.ts';
import { lengthAt, sequence } from '../lists.ts';
import { take } from '../take.ts';
import { cannotHold } from './cannot-hold.ts';
import { exportScalars } from './export-scalars.ts';
import { plainerType } from './origin-of-type.ts';

export interface ExportOptions {
  /** Makes bytes of the values that carry their own types. Without this they stay as they are. */
  readonly printDynamic?: (column: Column, field: Field) => Column;
}

export function exportSchema(schema: Schema, options: ExportOptions = {}): Schema {
  const fields = schema.fields.map((field) => exportField(field, options));
  return areSame(fields, schema.fields) ? schema : new Schema(fields, schema.metadata);
}

export function exportBatch(batch: RecordBatch, options: ExportOptions = {}): RecordBatch {
  const schema = exportSchema(batch.schema, options);
  if (schema === batch.schema) return batch;
  const columns = columnsOf(batch).map((column, at) =>
    exported(column, batch.schema.fields[at], schema.fields[at], options),
  );
  return makeBatch(schema, columns, batch.numRows);
}

export function exportColumn(column: Column, field: Field, options: ExportOptions = {}): Column {
  return exported(column, field, exportField(field, options), options);
}

/** The very field, if nothing has to change. */
export function exportField(field: Field, options: ExportOptions = {}): Field {
  if (isDynamic(field)) return options.printDynamic ? new Field(field.name, field.type, true) : field;
  const origin = originOf(field);
  const parts = partsOf(field);
  const children = parts.map((part) => exportField(part, options));
  const hasNames = !DataType.isList(field.type) || nameOf(children[0]) !== undefined;
  if (!origin && !isZoned(field) && hasNames && areSame(children, field.type.children ?? [])) return field;
  const { name, type, nullable, metadata } = withoutZone(field);
  const kept = [...metadata].filter(([key]) => !origin || key === UNNAMED || !(isOwnKey(key) || key === EXTENSION));
  const placed = children.map((child) => asChildOf(field, origin, child));
  const restored = arrowType(plainerType(origin?.type ?? type), placed);
  return new Field(name, restored, nullable, new Map([...kept, ...Object.entries(origin?.extension ?? {})]));
}

/** The fields that become the children of an exported field. */
export function partsOf(field: Field): Field[] {
  if (isScalar(kindOf(field)) || originOf(field)?.type.typeId === Type.Interval) return [];
  return holdsPlainValues(field) ? [itemOf(field)] : field.type.children;
}

function asChildOf(parent: Field, origin: Origin | undefined, child: Field): Field {
  const isNullable = (name: string): boolean => !origin?.required?.includes(name);
  if (origin?.type.typeId === Type.Map) {
    const [key, value] = membersOf(child);
    const members = [key.clone({ nullable: false }), value.clone({ nullable: isNullable('value') })];
    return new Field('entries', new Struct(members), false);
  }
  if (!DataType.isList(parent.type)) return origin ? child.clone({ nullable: isNullable(child.name) }) : child;
  const name = origin?.element ?? nameOf(child) ?? 'item';
  const metadata = new Map([...child.metadata].filter(([key]) => !isOwnKey(key)));
  return new Field(name, child.type, isNullable(name), metadata);
}

function exported(column: Column, from: Field, to: Field, options: ExportOptions): Column {
  if (from === to) return column;
  if (isDynamic(from)) return options.printDynamic?.(column, from) ?? column;
  if (!to.type.children) return exportScalars(column, from, to);
  const isFixed = DataType.isFixedSizeList(to.type);
  const given = holdsPlainValues(from) ? column.children[0].children : column.children;
  const children = partsOf(from).map((part, at) => {
    const [field, values] = [to.type.children[at], isFixed ? take(given[at], fixedPlaces(column, to)) : given[at]];
    const child = exported(values, part, field, options);
    // What lies under a null must not be null itself, where the type says that it never is.
    const nullsAbove = isFixed
      ? column.nullCount * to.type.listSize
      : DataType.isStruct(to.type)
        ? column.nullCount
        : 0;
    const isFilled =
      !field.nullable && nullsAbove > 0 && child.nullCount === nullsAbove && !DataType.isNull(field.type);
    return isFilled ? makeColumn(child.type, child.length, { ...child, offsets: offsetsOf(child) }) : child;
  });
  return makeColumn(to.type, column.length, {
    validity: validityOf(column),
    offsets: isFixed ? undefined : offsetsOf(column),
    children,
  });
}

/** In a list of a fixed size, a null takes up as many elements as any other. */
function fixedPlaces(lists: Column, { name, type }: Field): Int32Array {
  const size: number = type.listSize;
  return sequence(lists.length * size).map((place) => {
    const row = Math.floor(place / size);
    if (!isValid(lists, row)) return -1;
    if (lengthAt(lists, row) !== size) cannotHold(name, `a list of ${lengthAt(lists, row)} elements`, String(type));
    return offsetsOf(lists)[row] + (place % size);
  });
}

function holdsPlainValues(field: Field): boolean {
  return DataType.isList(field.type) && isPlainList(field);
}

function areSame(left: readonly Field[], right: readonly Field[]): boolean {
  return left.every((field, at) => field === right[at]);
}
