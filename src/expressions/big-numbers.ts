// Bigintegers and bigdecimals, a value at a time. Both are stored as digits; a biginteger has a scale of 0.
import type { Field } from 'apache-arrow';
import type { Column } from '../columns/column.ts';
import { fromValues, toValues } from '../columns/values.ts';
import { compareDecimals, type Decimal, printDecimal, readDecimal, rescale } from '../formats/text/decimal.ts';
import { kindOf, scalarField } from '../schema/arrow-fields.ts';
import type { ArithmeticOperator } from './expression.ts';

const DIGITS = scalarField('bigdecimal');
const LEAST_QUOTIENT_SCALE = 6;

export function calculateBigNumbers(operator: ArithmeticOperator, left: Column, right: Column, field: Field): Column {
  const isWhole = kindOf(field) === 'biginteger';
  const results = mapPairs(left, right, (first, second) => {
    if ((operator === '/' || operator === '%') && second.unscaled === 0n) return null;
    return printDecimal(operator === '/' && !isWhole ? divide(first, second) : calculate(operator, first, second));
  });
  return fromValues(results, field);
}

/** -1, 0 or 1 for each row, or null. */
export function compareBigNumbers(left: Column, right: Column): (number | null)[] {
  return mapPairs(left, right, compareDecimals);
}

function mapPairs<Result>(
  left: Column,
  right: Column,
  map: (left: Decimal, right: Decimal) => Result,
): (Result | null)[] {
  const [firsts, seconds] = [left, right].map((column) =>
    toValues(column, DIGITS).map((digits) => readDecimal(String(digits))),
  );
  return firsts.map((first, row) => (first && seconds[row] ? map(first, seconds[row]) : null));
}

function calculate(operator: ArithmeticOperator, left: Decimal, right: Decimal): Decimal {
  if (operator === '*') return { unscaled: left.unscaled * right.unscaled, scale: left.scale + right.scale };
  const scale = Math.max(left.scale, right.scale);
  const [first, second] = [rescale(left, scale), rescale(right, scale)];
  if (operator === '+') return { unscaled: first + second, scale };
  if (operator === '-') return { unscaled: first - second, scale };
  if (operator === '/') return { unscaled: first / second, scale };
  // Unlike that of an int, the remainder of a biginteger is never negative.
  const modulus = second < 0n ? -second : second;
  return { unscaled: ((first % modulus) + modulus) % modulus, scale };
}

/** To the scale that Pig picks, rounding halves away from zero. */
function divide(dividend: Decimal, divisor: Decimal): Decimal {
  const divisorDigits = String(divisor.unscaled).replace('-', '').length;
  const scale = Math.max(LEAST_QUOTIENT_SCALE, dividend.scale + divisorDigits + 1);
  const oneDigitMore = rescale(dividend, scale + 1 + divisor.scale) / divisor.unscaled;
  return { unscaled: (oneDigitMore + (oneDigitMore < 0n ? -5n : 5n)) / 10n, scale };
}
