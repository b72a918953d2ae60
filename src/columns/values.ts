import type { Field } from 'apache-arrow';
import { isZoned, kindOf } from '../schema/arrow-fields.ts';
import { elementOf, hasElements, isDynamic, membersOf } from '../schema/nested-fields.ts';
import { bitmapOf, getBit } from './bitmap.ts';
import { decodeBoxed, encodeBoxed } from './boxed.ts';
import { booleanColumn, type Column, hasBytes, instantsOf, isValid, makeColumn, offsetsOf } from './column.ts';
import { type Boxed, type Datum, nanosecondsIn, OffsetDate } from './datum.ts';
import { toStrings } from './strings.ts';

const MOST_JOINED_BYTES = 16 * 1024 * 1024;

export function toValues(column: Column, field: Field): Datum[] {
  if (isDynamic(field)) return toStrings(column).map((text) => (text === null ? null : decodeBoxed(text)));
  const kind = kindOf(field);
  if (kind === 'chararray' || kind === 'bigdecimal') return toStrings(column);
  if (kind === 'biginteger') return toStrings(column).map((digits) => (digits === null ? null : BigInt(digits)));
  const read = valueReader(column, field);
  const values: Datum[] = [];
  for (let row = 0; row < column.length; row++) values.push(isValid(column, row) ? read(row) : null);
  return values;
}

function valueReader(column: Column, field: Field): (row: number) => Datum {
  const { values } = column;
  const offsets = offsetsOf(column);
  if (hasElements(field.type)) {
    const elements = toValues(column.children[0], elementOf(field));
    const listAt = (row: number): Datum[] => elements.slice(offsets[row], offsets[row + 1]);
    return kindOf(field) === 'map' ? (row) => new Map(listAt(row) as [string, Datum][]) : listAt;
  }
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
    case 'datetime': {
      const instants: BigInt64Array = instantsOf(column).values;
      if (!isZoned(field)) return (row) => new Date(Number(instants[row]));
      const [, minutes, zones, nanoseconds] = column.children.map((child) => child.values);
      return (row) => new OffsetDate(Number(instants[row]), minutes[row], zones[row], nanoseconds?.[row]);
    }
    default: {
      const members = membersOf(field).map((member, index) => toValues(column.children[index], member));
      return (row) => members.map((member) => member[row]);
    }
  }
}

export function fromValues(values: readonly Datum[], field: Field): Column {
  const { type } = field;
  const { length } = values;
  const validity = bitmapOf(length, (row) => values[row] !== null);
  if (hasBytes(type)) {
    const texts = isDynamic(field) ? values.map((value) => value && encodeBoxed(value as Boxed)) : values;
    return makeColumn(type, length, { validity, ...packBytes(texts) });
  }
  if (hasElements(type)) return makeColumn(type, length, { validity, ...packLists(values, field) });
  if (kindOf(field) === 'tuple') {
    const memberValues = (index: number): Datum[] => values.map((tuple) => (tuple as Datum[] | null)?.[index] ?? null);
    const children = membersOf(field).map((member, index) => fromValues(memberValues(index), member));
    return makeColumn(type, length, { validity, children });
  }
  if (kindOf(field) === 'boolean') {
    const bits = bitmapOf(length, (row) => values[row] === true);
    return booleanColumn(length, bits, validity);
  }
  if (isZoned(field)) {
    const [instant, offset, , finer] = type.children as Field[];
    const zoneParts = (['offsetMinutes', 'zone'] as const).map((part) => {
      const numbers = new Int16Array(length);
      values.forEach((value, row) => {
        if (value instanceof OffsetDate) numbers[row] = value[part];
      });
      return makeColumn(offset.type, length, { values: numbers });
    });
    const rest = finer ? [makeColumn(finer.type, length, { values: Int32Array.from(values, nanosecondsIn) })] : [];
    return makeColumn(type, length, { validity, children: [fromValues(values, instant), ...zoneParts, ...rest] });
  }
  const toElement = type.ArrayType === BigInt64Array ? toLong : Number;
  const numbers = new type.ArrayType(length);
  for (let row = 0; row < length; row++) numbers[row] = toElement(values[row]);
  return makeColumn(type, length, { validity, values: numbers });
}

export function toLong(value: Datum): bigint {
  return BigInt(value instanceof Date ? value.getTime() : ((value as bigint | number | null) ?? 0));
}

function packBytes(values: readonly Datum[]): { offsets: Int32Array; values: Uint8Array } {
  const pieces = values.map((value) => (value instanceof Uint8Array ? value : String(value ?? '')));
  const offsets = new Int32Array(values.length + 1);
  for (let row = 0; row < pieces.length; row++) offsets[row + 1] = offsets[row] + pieces[row].length;
  const ascii = offsets[pieces.length] <= MOST_JOINED_BYTES && asciiOf(pieces);
  if (ascii) return { offsets, values: ascii };
  for (let row = 0; row < pieces.length; row++) offsets[row + 1] = offsets[row] + Buffer.byteLength(pieces[row]);
  const bytes = Buffer.allocUnsafeSlow(offsets[pieces.length]);
  pieces.forEach((piece, row) => {
    if (typeof piece === 'string') bytes.write(piece, offsets[row]);
    else bytes.set(piece, offsets[row]);
  });
  return { offsets, values: bytes };
}

/** The pieces end to end, if they are all ASCII text. One call into Node is far faster than one for each. */
function asciiOf(pieces: readonly (string | Uint8Array)[]): Uint8Array | undefined {
  if (!pieces.every((piece) => typeof piece === 'string')) return undefined;
  const whole = pieces.join('');
  if (Buffer.byteLength(whole) !== whole.length) return undefined;
  const bytes = Buffer.allocUnsafeSlow(whole.length);
  bytes.write(whole, 'latin1');
  return bytes;
}

function packLists(values: readonly Datum[], field: Field): { offsets: Int32Array; children: Column[] } {
  const offsets = new Int32Array(values.length + 1);
  const elements: Datum[] = [];
  values.forEach((list, row) => {
    for (const element of (list as Iterable<Datum> | null) ?? []) elements.push(element);
    offsets[row + 1] = elements.length;
  });
  return { offsets, children: [fromValues(elements, elementOf(field))] };
}
