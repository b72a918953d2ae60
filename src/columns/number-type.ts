import { BYTES, DOUBLE, FLOAT, INT, LONG } from '../kernels/constants.ts';
import type { Kind } from '../schema/pig-type.ts';

const NUMBER_TYPES: Partial<Record<Kind, number>> = { int: INT, long: LONG, float: FLOAT, double: DOUBLE };

/** The kernels' code for a number of fixed width; nothing for the other kinds. */
export function numberTypeOf(kind: Kind): number | undefined {
  return NUMBER_TYPES[kind];
}

/** The code under which the kernels order a column: a datetime by its instant, and text by its bytes. */
export function orderTypeOf(kind: Kind): number {
  return kind === 'datetime' ? LONG : (numberTypeOf(kind) ?? BYTES);
}
