import { type Data, DataType, type Field, type Union, UnionMode } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { isPrecise, kindOf } from '../../schema/arrow-fields.ts';
import { elementOf, hasElements, isDynamic, membersOf } from '../../schema/nested-fields.ts';
import { bitmapOf, not, setPositions } from '../bitmap.ts';
import { type Column, isValid, makeColumn, offsetsOf, validityOf } from '../column.ts';
import { concatenate } from '../concatenate.ts';
import { boxColumn } from '../dynamic-columns.ts';
import { lengthAt, listColumn, sequence } from '../lists.ts';
import { slice } from '../slice.ts';
import { take } from '../take.ts';
import { fromValues } from '../values.ts';
import { importScalars } from './import-scalars.ts';
import { importIntervals } from './intervals.ts';
import { holdsTuples, isAnyList, isUuid, nearestField, nearestScalar } from './nearest-field.ts';

/** Anybody's Arrow data as a column of a field, whose type must be the data's own or the nearest to it. */
export function importColumn(data: Data, field: Field): Column {
  if (data.type === field.type && !field.type.children) return slice(data, 0, data.length);
  if (data.length === 0) return fromValues([], field);
  if (DataType.isDictionary(data.type)) return decode(data, field);
  if (DataType.isUnion(data.type) && isDynamic(field)) return importUnion(data, field);
  if (DataType.isInterval(data.type) && kindOf(field) === 'tuple') {
    return importIntervals(data, field, validityIn(data));
  }
  if (isPrecise(field) && nearestScalar(data.type) === 'datetime') return importScalars(data, field, validityIn(data));
  if (DataType.isStruct(field.type)) return withEmptyNulls(importStruct(data, field));
  if (hasElements(field.type)) return withEmptyNulls(importList(data, field));
  if (String(data.type) === String(field.type) && data.type.ArrayType === field.type.ArrayType) {
    const column = slice(data, 0, data.length);
    const parts = { validity: validityOf(column), values: column.values, offsets: offsetsOf(column) };
    return makeColumn(field.type, column.length, parts);
  }
  const fits = nearestScalar(data.type) === kindOf(field) || (isUuid(data.type) && kindOf(field) === 'chararray');
  return fits ? importScalars(data, field, validityIn(data)) : refuse(data, field);
}

/** The chunks of a vector as one column. */
export function importChunks(chunks: readonly Data[], field: Field): Column {
  return chunks.length === 0 ? fromValues([], field) : concatenate(chunks.map((chunk) => importColumn(chunk, field)));
}

function refuse({ type }: Data, field: Field): never {
  const message = `the source gave ${quote(field.name)} as ${type}, where its schema says ${field.type}.`;
  throw new PigpipeError('TYPE_MISMATCH', message);
}

/** Many batches share one dictionary. */
const dictionaries = new WeakMap<object, { field: Field; values: Column }>();

function dictionaryOf({ dictionary }: Data, field: Field): Column {
  if (!dictionary) return fromValues([], field);
  const known = dictionaries.get(dictionary);
  const values = known?.field === field ? known.values : importChunks(dictionary.data, field);
  dictionaries.set(dictionary, { field, values });
  return values;
}

function decode(data: Data, field: Field): Column {
  const rows = sequence(data.length).map((row) => (data.getValid(row) ? Number(data.values[row]) : -1));
  return take(dictionaryOf(data, field), rows);
}

/** Each value keeps the type of its member. */
function importUnion({ type, children, typeIds, valueOffsets, length }: Data, dynamic: Field): Column {
  const members = children.map((child, index) => {
    const member = nearestField(type.children[index]);
    return boxColumn(importColumn(child, member), member, dynamic);
  });
  const starts = members.map((_, index) => members.slice(0, index).reduce((sum, member) => sum + member.length, 0));
  const { typeIdToChildIndex, mode } = type as Union;
  const place = (row: number): number => (mode === UnionMode.Dense ? valueOffsets[row] : row);
  return take(
    concatenate(members),
    sequence(length).map((row) => starts[typeIdToChildIndex[typeIds[row]]] + place(row)),
  );
}

function validityIn(data: Data): Uint8Array | undefined {
  if (data.nullCount === 0 || DataType.isNull(data.type)) return undefined;
  return data.offset === 0 ? data.nullBitmap : bitmapOf(data.length, (row) => data.getValid(row));
}

/** The members of a map's entries may be called anything. */
function importStruct(data: Data, field: Field, isEntry = false): Column {
  const members = membersOf(field);
  const given: Field[] = DataType.isStruct(data.type) ? data.type.children : [];
  const fits = (member: Field, index: number): boolean => isEntry || member.name === given[index].name;
  if (given.length !== members.length || !members.every(fits)) refuse(data, field);
  const children = members.map((member, index) => importColumn(part(data.children[index], 0, data.length), member));
  return makeColumn(field.type, data.length, { validity: validityIn(data), children });
}

function importList(data: Data, field: Field): Column {
  if (!DataType.isMap(data.type) && (DataType.isMap(field.type) || !isAnyList(data.type))) refuse(data, field);
  const given = offsetsIn(data);
  const [first, last] = [given[0], given[data.length]];
  const elements = part(data.children[0], first, last - first);
  const element = elementOf(field);
  const isPlain = kindOf(field) === 'bag' && !holdsTuples(data.type);
  if (isPlain && membersOf(element).length !== 1) refuse(data, field);
  const imported = isPlain
    ? makeColumn(element.type, elements.length, { children: [importColumn(elements, membersOf(element)[0])] })
    : DataType.isMap(data.type)
      ? importStruct(elements, element, true)
      : importColumn(elements, element);
  return listColumn(field, first === 0 ? given : given.map((offset) => offset - first), imported, validityIn(data));
}

function offsetsIn({ valueOffsets, length, stride }: Data): Int32Array {
  if (!valueOffsets) return sequence(length + 1).map((row) => row * stride);
  const offsets = valueOffsets.subarray(0, length + 1);
  return offsets instanceof Int32Array ? offsets : Int32Array.from(offsets, Number);
}

function part(data: Data, start: number, length: number): Data {
  return start === 0 && length === data.length ? data : data.slice(start, length);
}

/** Arrow lets anything lie under a null tuple or list, where the engine counts on nothing. */
function withEmptyNulls(column: Column): Column {
  if (column.nullCount === 0) return column;
  const hasContents = DataType.isStruct(column.type)
    ? (row: number): boolean => column.children.some((child) => isValid(child, row))
    : (row: number): boolean => lengthAt(column, row) > 0;
  if (!setPositions(not(column.nullBitmap), column.length).some(hasContents)) return column;
  return take(
    column,
    sequence(column.length).map((row) => (isValid(column, row) ? row : -1)),
  );
}
