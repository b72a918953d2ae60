import { type Data, DataType, type Field } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { elementOf, hasElements, membersOf } from '../../schema/nested-fields.ts';
import { bitmapOf } from '../bitmap.ts';
import { type Column, isValid, makeColumn, offsetsOf, validityOf } from '../column.ts';
import { concatenate } from '../concatenate.ts';
import { lengthAt, listColumn, sequence } from '../lists.ts';
import { slice } from '../slice.ts';
import { take } from '../take.ts';
import { fromValues } from '../values.ts';
import { convertScalars } from './convert-scalars.ts';
import { holdsTuples, isAnyList, nearestScalar } from './nearest-field.ts';

/** Anybody's Arrow data as a column of a field, whose type must be the data's own or the nearest to it. */
export function importColumn(data: Data, field: Field): Column {
  if (data.type === field.type && !field.type.children) return slice(data, 0, data.length);
  if (data.length === 0) return fromValues([], field);
  if (DataType.isDictionary(data.type)) return decode(data, field);
  if (DataType.isStruct(field.type)) return withEmptyNulls(importStruct(data, field));
  if (hasElements(field.type)) return withEmptyNulls(importList(data, field));
  if (String(data.type) === String(field.type) && data.type.ArrayType === field.type.ArrayType) {
    const column = slice(data, 0, data.length);
    const parts = { validity: validityOf(column), values: column.values, offsets: offsetsOf(column) };
    return makeColumn(field.type, column.length, parts);
  }
  return nearestScalar(data.type) === kindOf(field) ? convertScalars(data, field) : refuse(data, field);
}

/** The chunks of a vector as one column. */
export function importChunks(chunks: readonly Data[], field: Field): Column {
  return chunks.length === 0 ? fromValues([], field) : concatenate(chunks.map((chunk) => importColumn(chunk, field)));
}

function refuse({ type }: Data, field: Field): never {
  const message = `the source gave ${quote(field.name)} as ${type}, where its schema says ${field.type}.`;
  throw new PigpipeError('TYPE_MISMATCH', message);
}

function decode(data: Data, field: Field): Column {
  const rows = sequence(data.length).map((row) => (data.getValid(row) ? Number(data.values[row]) : -1));
  return take(importChunks(data.dictionary?.data ?? [], field), rows);
}

function validityIn(data: Data): Uint8Array | undefined {
  if (data.nullCount === 0) return undefined;
  return data.offset === 0 ? data.nullBitmap : bitmapOf(data.length, (row) => data.getValid(row));
}

function importStruct(data: Data, field: Field): Column {
  const members = membersOf(field);
  const given: Field[] = DataType.isStruct(data.type) ? data.type.children : [];
  // A map's entries may call their two members anything.
  const fits = (member: Field, index: number): boolean => !field.nullable || member.name === given[index].name;
  if (given.length !== members.length || !members.every(fits)) refuse(data, field);
  const children = members.map((member, index) => importColumn(part(data.children[index], 0, data.length), member));
  return makeColumn(field.type, data.length, { validity: validityIn(data), children });
}

function importList(data: Data, field: Field): Column {
  if (DataType.isMap(field.type) ? !DataType.isMap(data.type) : !isAnyList(data.type)) refuse(data, field);
  const given = offsetsIn(data);
  const [first, last] = [given[0], given[data.length]];
  const elements = part(data.children[0], first, last - first);
  const element = elementOf(field);
  const isPlain = kindOf(field) === 'bag' && !holdsTuples(data.type);
  if (isPlain && membersOf(element).length !== 1) refuse(data, field);
  const imported = isPlain
    ? makeColumn(element.type, elements.length, { children: [importColumn(elements, membersOf(element)[0])] })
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
  const rows = sequence(column.length).map((row) => (isValid(column, row) ? row : -1));
  return rows.some((taken, row) => taken < 0 && hasContents(row)) ? take(column, rows) : column;
}
