import type { Value } from '../../columns/datum.ts';
import { DIGITS_OF_DOUBLE } from '../../kernels/constants.ts';
import type { NumericKind } from '../../schema/pig-type.ts';
import { compareDecimals, printDecimal, readDecimal, rescale } from './decimal.ts';
import { readValue } from './read-value.ts';

const INTEGER = /^-?\d+$/;
/** Python writes these bare, and others as strings. */
export const NOT_FINITE = /^(NaN|-?Infinity)$/;

/** The narrowest of the types that inference uses which loses nothing of a number. */
export function kindOfNumber(text: string): NumericKind | 'chararray' {
  if (INTEGER.test(text)) return readValue(text, 'long') === null ? 'biginteger' : 'long';
  if (fitsDouble(text)) return 'double';
  return readDecimal(text) ? 'bigdecimal' : 'chararray';
}

/** Whether the nearest double still has all of a number's digits, as it has for whatever a program prints of one. */
export function fitsDouble(text: string): boolean {
  if (text.length <= DIGITS_OF_DOUBLE && !/e/i.test(text)) return true;
  const double = Number(text);
  if (String(double) === text) return true;
  const written = readDecimal(text);
  if (!written) return NOT_FINITE.test(text);
  const digits = String(written.unscaled).replace(/^-|0+$/g, '').length;
  if (!Number.isFinite(double) || digits > DIGITS_OF_DOUBLE + 2) return false;
  const spellings = [double.toPrecision(Math.max(1, digits)), String(double)].map(readDecimal);
  return spellings.some((kept) => kept !== undefined && compareDecimals(written, kept) === 0);
}

/** Null if the number has a fraction, or is out of the type's range. */
export function readWholeNumber(text: string, kind: 'int' | 'long' | 'biginteger'): Value {
  if (INTEGER.test(text)) return readValue(text, kind);
  const decimal = readDecimal(text);
  const whole = decimal && { unscaled: rescale(decimal, 0), scale: 0 };
  return whole && compareDecimals(whole, decimal) === 0 ? readValue(printDecimal(whole), kind) : null;
}
