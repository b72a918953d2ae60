// Datetimes finer than a millisecond: see `preciseDatetimeField`.
import { type Field, Int32 } from 'apache-arrow';
import { type Column, instantsOf, makeColumn, validityOf } from './column.ts';

const NANOSECONDS = 3;
const INT = new Int32();

export function hasNanoseconds(datetimes: Column): boolean {
  return datetimes.children.length > NANOSECONDS;
}

/** What each of any column of datetimes has beyond its millisecond. */
export function nanosecondsOf(datetimes: Column): Column {
  return (
    datetimes.children[NANOSECONDS] ?? makeColumn(INT, datetimes.length, { values: new Int32Array(datetimes.length) })
  );
}

/** Datetimes to the millisecond, zoned or not, in the layout of a precise field. */
export function preciseColumn(datetimes: Column, { type }: Field, nanoseconds?: Int32Array): Column {
  const { length } = datetimes;
  const validity = validityOf(datetimes);
  const zero = makeColumn(type.children[1].type, length, { values: new Int16Array(length) });
  const [, offsets = zero, zones = zero] = datetimes.children;
  const rest = makeColumn(INT, length, { values: nanoseconds ?? new Int32Array(length) });
  return makeColumn(type, length, { validity, children: [instantsOf(datetimes), offsets, zones, rest] });
}
