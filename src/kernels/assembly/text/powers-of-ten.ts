import { getAt } from '../arrays';

const INTEGERS = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000, 1000000000000,
  10000000000000, 100000000000000, 1000000000000000, 10000000000000000, 100000000000000000, 1000000000000000000,
  10000000000000000000,
]);
const DOUBLES = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

/** The highest power of ten that a double holds exactly. */
const MAX_EXACT_POWER = 22;

export function integerPowerOfTen(exponent: i32): u64 {
  return getAt<u64>(INTEGERS, exponent);
}

export function powerOfTen(exponent: i32): f64 {
  return getAt<f64>(DOUBLES, exponent);
}

/** The double nearest to a significand below 2^63 times a power of ten, or NaN where that takes more work. */
export function scale(significand: u64, exponent: i32): f64 {
  if (abs(exponent) > MAX_EXACT_POWER) return NaN;
  const rounded = f64(i64(significand));
  const power = powerOfTen(abs(exponent));
  // If both operands are exact, the one rounding is the right one. But long numbers lie on both sides of that line.
  const isExact = significand <= u64(1) << 53;
  if (exponent > 0) return isExact ? rounded * power : NaN;
  if (significand < 10000000000000) return rounded / power;

  // Corrects the quotient by its exact remainder, and gives up if that lands too near a tie to call.
  const quotient = rounded / power;
  const remainder = rounded - quotient * power - productError(quotient, power) + f64(i64(significand) - i64(rounded));
  const correction = remainder / power;
  const result = quotient + correction * (1 + 1e-9);
  if (result === quotient + correction * (1 - 1e-9)) return result;
  return isExact ? quotient : NaN;
}

/** What rounding took from `left * right`, exactly (Dekker's product). */
export function productError(left: f64, right: f64): f64 {
  const leftHigh = highHalf(left);
  const rightHigh = highHalf(right);
  const leftLow = left - leftHigh;
  const rightLow = right - rightHigh;
  return leftHigh * rightHigh - left * right + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow;
}

function highHalf(value: f64): f64 {
  const scaled = value * 134217729.0;
  return scaled - (scaled - value);
}
