// Java's spellings of numbers, which Pig accepts: padded, signed, with an F or D suffix, or as a hexadecimal float.
import { compareDecimals, decimalOfDouble, readDecimal } from './decimal.ts';

const INTEGER = /^[+-]?0*\d{1,19}$/;
const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i;
const NAMED = /^[+-]?(NaN|Infinity)$/;

export function readInt(text: string): number | null {
  const value = readDouble(text);
  return value !== null && value > -(2 ** 31) - 1 && value < 2 ** 31 ? value | 0 : null;
}

export function readLong(text: string): bigint | null {
  const trimmed = trim(text);
  const exact = INTEGER.test(trimmed) ? BigInt(trimmed) : undefined;
  if (exact !== undefined) return BigInt.asIntN(64, exact) === exact ? exact : null;
  const value = readDouble(trimmed);
  return value !== null && Math.abs(value) < 2 ** 63 ? BigInt(Math.trunc(value)) : null;
}

export function readDouble(text: string): number | null {
  const trimmed = trim(text);
  const decimal = DECIMAL.exec(trimmed);
  if (decimal) return Number(decimal[1]);
  if (NAMED.test(trimmed)) return Number(trimmed);
  const hexadecimal = HEXADECIMAL.exec(trimmed);
  if (!hexadecimal) return null;
  const [, sign, whole, fraction = '', exponent] = hexadecimal;
  const magnitude = Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
  return sign === '-' ? -magnitude : magnitude;
}

export function readFloat(text: string): number | null {
  const double = readDouble(text);
  if (double === null) return null;
  const [below, above] = [
    Math.fround(double - Math.abs(double) * 2 ** -40),
    Math.fround(double + Math.abs(double) * 2 ** -40),
  ];
  // Rounding twice goes wrong only where the double is a tie between two floats and the text is not.
  const exact = below < above && (below + above) / 2 === double && readDecimal(DECIMAL.exec(trim(text))?.[1] ?? '');
  const order = exact ? compareDecimals(exact, decimalOfDouble(double)) : 0;
  if (order === 0) return Math.fround(double);
  return order < 0 ? below : above;
}

/** Java trims every character up to the space, and no others. */
function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (start < end && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}
