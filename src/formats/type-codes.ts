import type { Kind } from '../schema/pig-type.ts';

/** The numbers that stand for types in Pig's own files. */
export const TYPE_CODES: Readonly<Record<Kind, number>> = {
  boolean: 5,
  int: 10,
  long: 15,
  float: 20,
  double: 25,
  datetime: 30,
  bytearray: 50,
  chararray: 55,
  biginteger: 65,
  bigdecimal: 70,
  map: 100,
  tuple: 110,
  bag: 120,
};

export const NULL_CODE = 1;

export const KINDS_BY_CODE: ReadonlyMap<unknown, Kind> = new Map(
  Object.entries(TYPE_CODES).map(([kind, code]) => [code, kind as Kind]),
);
