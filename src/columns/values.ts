import { isAscii } from 'node:buffer';
import type { Field } from 'apache-arrow';
import { isZoned, kindOf } from '../schema/arrow-fields.ts';
import { bitmapOf, getBit } from './bitmap.ts';
import { booleanColumn, type Column, hasBytes, instantsOf, isValid, makeColumn, offsetsOf } from './column.ts';

/** A value as a row holds it. A long and a biginteger are bigints, and a bigdecimal is its digits. */
export type Value = boolean | number | bigint | string | Uint8Array | Date | null;

/** A datetime that remembers the offset it was written with. */
export class OffsetDate extends Date {
  readonly offsetMinutes: number;

  constructor(instant: number, offsetMinutes: number) {
    super(instant);
    this.offsetMinutes = offsetMinutes;
  }
}

export function toValues(column: Column, field: Field): Value[] {
  const read = valueReader(column, field);
  const values: Value[] = [];
  for (let row = 0; row < column.length; row++) values.push(isValid(column, row) ? read(row) : null);
  return values;
}

function valueReader(column: Column, field: Field): (row: number) => Value {
  const { values } = column;
  const offsets = offsetsOf(column);
  switch (kindOf(field)) {
    case 'boolean':
      return (row) => getBit(values, row);
    case 'int':
    case 'long':
    case 'float':
    case 'double':
      return (row) => values[row];
    case 'bytearray':
      return (row) => Uint8Array.from(values.subarray(offsets[row], offsets[row + 1]));
    case 'chararray':
    case 'bigdecimal':
      return textReader(column);
    case 'biginteger': {
      const digitsAt = textReader(column);
      return (row) => BigInt(digitsAt(row));
    }
    case 'datetime': {
      const instants: BigInt64Array = instantsOf(column).values;
      if (!isZoned(field)) return (row) => new Date(Number(instants[row]));
      return (row) => new OffsetDate(Number(instants[row]), column.children[1].values[row]);
    }
  }
}

function textReader(column: Column): (row: number) => string {
  const offsets = offsetsOf(column);
  const bytes = Buffer.from(column.values.buffer, column.values.byteOffset, column.values.byteLength);
  const encoding = isAscii(bytes) ? 'latin1' : 'utf8';
  return (row) => bytes.toString(encoding, offsets[row], offsets[row + 1]);
}

export function fromValues(values: readonly Value[], field: Field): Column {
  const { type } = field;
  const { length } = values;
  const validity = bitmapOf(length, (row) => values[row] !== null);
  if (hasBytes(type)) return makeColumn(type, length, { validity, ...packBytes(values) });
  if (kindOf(field) === 'boolean') {
    const bits = bitmapOf(length, (row) => values[row] === true);
    return booleanColumn(length, bits, validity);
  }
  if (isZoned(field)) {
    const [instant, offset] = type.children as Field[];
    const minutes = Int16Array.from(values, (value) => (value instanceof OffsetDate ? value.offsetMinutes : 0));
    const children = [fromValues(values, instant), makeColumn(offset.type, length, { values: minutes })];
    return makeColumn(type, length, { validity, children });
  }
  const toElement = type.ArrayType === BigInt64Array ? toLong : Number;
  return makeColumn(type, length, { validity, values: type.ArrayType.from(values, toElement) });
}

export function toLong(value: Value): bigint {
  return BigInt(value instanceof Date ? value.getTime() : ((value as bigint | number | null) ?? 0));
}

function packBytes(values: readonly Value[]): { offsets: Int32Array; values: Uint8Array } {
  const pieces = values.map((value) => (value instanceof Uint8Array ? value : Buffer.from(String(value ?? ''))));
  const offsets = new Int32Array(values.length + 1);
  for (const [row, piece] of pieces.entries()) offsets[row + 1] = offsets[row] + piece.length;
  return { offsets, values: Buffer.concat(pieces) };
}
