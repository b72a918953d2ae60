import { validityOf } from '../../columns/column.ts';
import { type Decimal, printDecimal, readDecimal } from '../../formats/text/decimal.ts';
import { readFloat } from '../../formats/text/read-number.ts';
import type { BuiltIn } from './declaration.ts';
import { longColumn, mapDoubles, mapNumbers } from './map-numbers.ts';
import { BadArgument, forUntyped, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';
import { ROUNDING, roundDecimal } from './round-decimal.ts';

type OfDouble = BuiltIn<readonly [{ readonly parameters: readonly ['double']; readonly result: 'double' }]>;

export function ofDouble(summary: string, compute: (value: number) => number): OfDouble {
  return overloaded(summary, overload(['double'], 'double', { columns: mapNumbers('double', compute) }));
}

// As in Java, the least int and the least long are their own absolute values.
const absOfInt = overload(['int'], 'int', { columns: mapNumbers('int', Math.abs) });
const absOfLong = overload(['long'], 'long', (value) => (value < 0n ? -value : value));
const absOfFloat = overload(['float'], 'float', { columns: mapNumbers('float', Math.abs) });
const absOfDouble = overload(['double'], 'double', { columns: mapDoubles('abs') });
const absOfBigInteger = overload(['biginteger'], 'biginteger', (value) => (value < 0n ? -value : value));
const absOfBigDecimal = overload(['bigdecimal'], 'bigdecimal', (digits) => digits.replace(/^-/, ''));

const roundToInt = (value: number): number => Math.min(Math.max(Math.round(value), -(2 ** 31)), 2 ** 31 - 1);
const roundOfFloat = overload(['float'], 'int', { columns: mapNumbers('int', roundToInt) });
const roundOfDouble = overload(['double'], 'long', {
  columns: (columns) => longColumn(mapDoubles('round')(columns).values, validityOf(columns[0])),
});

/** Rounding to more places than these, either way, is like rounding to these. */
const MOST_PLACES = 400;

/** Rounds the shortest spelling of a number, so that 2.675 is a half. */
function roundTo(value: number, places: number, mode: number = ROUNDING.halfEven): string {
  if (!Number.isFinite(value)) throw new BadArgument(`${value} has no digits to round.`);
  return printDecimal(roundDecimal(readDecimal(String(value)) as Decimal, Math.max(places, -MOST_PLACES), mode));
}

const roundDoubleTo = (value: number, places: number, mode?: number): number => Number(roundTo(value, places, mode));
const roundFloatTo = (value: number, places: number, mode?: number): number | null =>
  readFloat(roundTo(value, places, mode));
const ROUND_DOUBLE_TO = [
  overload(['double', 'int'], 'double', roundDoubleTo),
  overload(['double', 'int', 'int'], 'double', roundDoubleTo),
] as const;
const ROUND_FLOAT_TO = [
  overload(['float', 'int'], 'float', roundFloatTo),
  overload(['float', 'int', 'int'], 'float', roundFloatTo),
] as const;

export const MATH_FUNCTIONS = {
  ABS: overloaded(
    'The absolute value.',
    absOfInt,
    absOfLong,
    absOfFloat,
    absOfDouble,
    absOfBigInteger,
    absOfBigDecimal,
    forUntyped(['bytearray'], absOfDouble),
  ),
  CEIL: overloaded(
    'The least whole number that is not smaller.',
    overload(['double'], 'double', { columns: mapDoubles('ceil') }),
  ),
  FLOOR: overloaded(
    'The greatest whole number that is not larger.',
    overload(['double'], 'double', { columns: mapDoubles('floor') }),
  ),
  ROUND: overloaded(
    'The nearest whole number; a half goes up.',
    roundOfFloat,
    roundOfDouble,
    forUntyped(['bytearray'], roundOfDouble),
  ),
  ROUND_TO: overloaded(
    'Rounds to a number of decimals, in a mode: 0 up, 1 down, 2 ceiling, 3 floor, 4 half up, 5 half down, 6 half even (the default), 7 fail unless exact.',
    ...ROUND_FLOAT_TO,
    ...ROUND_DOUBLE_TO,
    forUntyped(['bytearray', 'bytearray'], ROUND_DOUBLE_TO[0]),
    forUntyped(['bytearray', 'bytearray', 'int'], ROUND_DOUBLE_TO[1]),
  ),
  SQRT: ofDouble('The square root.', Math.sqrt),
  CBRT: ofDouble('The cube root.', Math.cbrt),
  EXP: ofDouble('e to the given power.', Math.exp),
  LOG: ofDouble('The natural logarithm.', Math.log),
  LOG10: ofDouble('The logarithm to base 10.', Math.log10),
  SIN: ofDouble('The sine of an angle in radians.', Math.sin),
  COS: ofDouble('The cosine of an angle in radians.', Math.cos),
  TAN: ofDouble('The tangent of an angle in radians.', Math.tan),
  ASIN: ofDouble('The arc sine, in radians.', Math.asin),
  ACOS: ofDouble('The arc cosine, in radians.', Math.acos),
  ATAN: ofDouble('The arc tangent, in radians.', Math.atan),
  SINH: ofDouble('The hyperbolic sine.', Math.sinh),
  COSH: ofDouble('The hyperbolic cosine.', Math.cosh),
  TANH: ofDouble('The hyperbolic tangent.', Math.tanh),

  IntAbs: overloaded('`ABS` for one type.', absOfInt),
  LongAbs: overloaded('`ABS` for one type.', absOfLong),
  FloatAbs: overloaded('`ABS` for one type.', absOfFloat),
  DoubleAbs: overloaded('`ABS` for one type.', absOfDouble),
  BigIntegerAbs: overloaded('`ABS` for one type.', absOfBigInteger),
  BigDecimalAbs: overloaded('`ABS` for one type.', absOfBigDecimal),
  FloatRound: overloaded('`ROUND` for one type.', roundOfFloat),
  DoubleRound: overloaded('`ROUND` for one type.', roundOfDouble),
  FloatRoundTo: overloaded('`ROUND_TO` for one type.', ...ROUND_FLOAT_TO),
  DoubleRoundTo: overloaded('`ROUND_TO` for one type.', ...ROUND_DOUBLE_TO),
};
