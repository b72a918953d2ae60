// Columns as the values that users see: a tuple is an object, a bag an array of them, and a map a Map. What
// came as an array of plain values leaves as one.
import type { Field, RecordBatch } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { isPrecise, isZoned, kindOf, withoutZone } from '../schema/arrow-fields.ts';
import { elementOf, hasElements, isDynamic, isOpenTuple, membersOf, tupleOfSchema } from '../schema/nested-fields.ts';
import { isPlainList, itemOf } from '../schema/plain-lists.ts';
import { type Column, instantsOf, isValid, offsetsOf } from './column.ts';
import { type Boxed, type Datum, nanosecondsIn, PreciseDate } from './datum.ts';
import { tuplesOfRows } from './lists.ts';
import { toValues } from './values.ts';

export type RowObject = Record<string, unknown>;

export interface RowOptions {
  /** With `'number'`, a long that a number cannot hold exactly is an error. */
  readonly longs?: 'bigint' | 'number';
}

/** A batch as plain objects. A field without a name is known by its position: `$0`, `$1` and so on. */
export function toRows(batch: RecordBatch, options: RowOptions = {}): RowObject[] {
  return toJavaScript(tuplesOfRows(batch), tupleOfSchema(batch.schema), options) as RowObject[];
}

export function toJavaScript(column: Column, field: Field, options: RowOptions = {}): unknown[] {
  if (isDynamic(field)) return toValues(column, field).map((boxed) => unboxed(boxed, field, options));
  if (isPrecise(field)) return toValues(column, field).map((date) => date && forRow(date as Date));
  if (isZoned(field)) return toValues(instantsOf(column), withoutZone(field));
  if (hasElements(field.type)) return toCollections(column, field, options);
  const kind = kindOf(field);
  if (kind === 'tuple') return toObjects(column, field, options);
  return kind === 'long' && options.longs === 'number' ? toNumbers(column, field) : toValues(column, field);
}

function toObjects(tuples: Column, field: Field, options: RowOptions): (RowObject | null)[] {
  const members = membersOf(field);
  // Once `__proto__` is an own property, as the template makes it, assigning to it is like any other.
  const template = Object.fromEntries(members.map(({ name }) => [name, null]));
  const objects: RowObject[] = [];
  for (let row = 0; row < tuples.length; row++) objects.push({ ...template });
  for (const [index, member] of members.entries()) {
    const { name } = member;
    const values = toJavaScript(tuples.children[index], member, options);
    for (let row = 0; row < objects.length; row++) objects[row][name] = values[row];
  }
  return tuples.nullCount === 0 ? objects : objects.map((object, row) => (isValid(tuples, row) ? object : null));
}

function toCollections(lists: Column, field: Field, options: RowOptions): unknown[] {
  const offsets = offsetsOf(lists);
  const elements = isPlainList(field)
    ? toJavaScript(lists.children[0].children[0], itemOf(field), options)
    : toJavaScript(lists.children[0], elementOf(field), options);
  const collectionOf = kindOf(field) === 'map' ? toMap : isOpenTuple(field) ? byPosition : (bag: unknown[]) => bag;
  return Array.from({ length: lists.length }, (_, row) =>
    isValid(lists, row) ? collectionOf(elements.slice(offsets[row], offsets[row + 1])) : null,
  );
}

function toMap(entries: unknown[]): Map<unknown, unknown> {
  return new Map((entries as RowObject[]).map(({ key, value }) => [key, value]));
}

function byPosition(members: unknown[]): RowObject {
  return Object.fromEntries(members.map((member, position) => [`$${position}`, member]));
}

function toNumbers(longs: Column, field: Field): (number | null)[] {
  const halves = new Int32Array(longs.values.buffer, longs.values.byteOffset, 2 * longs.length);
  return Array.from({ length: longs.length }, (_, row) => {
    if (!isValid(longs, row)) return null;
    const number = halves[2 * row + 1] * 2 ** 32 + (halves[2 * row] >>> 0);
    return Number.isSafeInteger(number) ? number : exactNumber(longs.values[row], field);
  });
}

function exactNumber(long: bigint, { name }: Field): number {
  if (Number.isSafeInteger(Number(long))) return Number(long);
  const message = `${quote(name)} holds ${long}, which is too large for a number. Read longs as bigints, or cast it to double.`;
  throw new PigpipeError('LIMIT_EXCEEDED', message);
}

function forRow(date: Date): Date {
  const nanoseconds = nanosecondsIn(date);
  return nanoseconds === 0 ? new Date(date.getTime()) : new PreciseDate(date.getTime(), nanoseconds);
}

function unboxed(boxed: Datum, field: Field, options: RowOptions): unknown {
  if (boxed === null) return null;
  const { kind, value } = boxed as Boxed;
  const inner = (part: Datum): unknown => unboxed(part, field, options);
  if (value instanceof Map) return new Map([...value].map(([key, entry]) => [key, inner(entry)]));
  if (Array.isArray(value)) return kind === 'bag' ? value.map(inner) : byPosition(value.map(inner));
  if (value instanceof Date) return forRow(value);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  return kind === 'long' && options.longs === 'number' ? exactNumber(value as bigint, field) : value;
}
