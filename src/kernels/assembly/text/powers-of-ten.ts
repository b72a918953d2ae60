import { getAt, setAt } from '../arrays';

const INTEGERS = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000, 1000000000000,
  10000000000000, 100000000000000, 1000000000000000, 10000000000000000, 100000000000000000, 1000000000000000000,
  10000000000000000000,
]);

/** The highest power of ten that a double holds exactly. */
const MAX_EXACT_POWER = 22;
/** Within these, no product overflows or loses bits among the subnormals. */
export const MAX_POWER = 280;
/** Each power as the nearest double and what that lacks, which is good for nearly a hundred bits. */
const POWERS = memory.data(16 * (2 * MAX_POWER + 1));

export function integerPowerOfTen(exponent: i32): u64 {
  return getAt<u64>(INTEGERS, exponent);
}

export function powerOfTen(exponent: i32): f64 {
  return getAt<f64>(POWERS, 2 * (exponent + MAX_POWER));
}

/** What rounding takes from `value * powerOfTen(exponent)`, the power's own rounding included. */
export function scalingError(value: f64, exponent: i32): f64 {
  return productError(value, powerOfTen(exponent)) + value * getAt<f64>(POWERS, 2 * (exponent + MAX_POWER) + 1);
}

/** The double nearest to a significand times a power of ten, or NaN where that takes more work. */
export function scale(significand: u64, exponent: i32): f64 {
  if (abs(exponent) > MAX_POWER || significand > 9000000000000000000) return NaN;
  const rounded = f64(i64(significand));
  // Both operands are exact, so the one rounding is the right one. Up to 2^53 it would be, but unpredictably.
  if (significand < 1000000000000000 && abs(exponent) <= MAX_EXACT_POWER)
    return exponent < 0 ? rounded / powerOfTen(-exponent) : rounded * powerOfTen(exponent);

  // Corrects the product by its error, and gives up if that lands too near a tie to call.
  const product = rounded * powerOfTen(exponent);
  const error = scalingError(rounded, exponent) + f64(i64(significand) - i64(rounded)) * powerOfTen(exponent);
  const result = product + error * (1 + 1e-9);
  return result === product + error * (1 - 1e-9) ? result : NaN;
}

/** Fills the table outwards from 1. */
export function computePowers(): void {
  setPower(0, 1, 0);
  for (let exponent = 1; exponent <= MAX_POWER; exponent++) {
    setPower(exponent, 10 * powerOfTen(exponent - 1), scalingError(10, exponent - 1));
    const inverse = 1 / powerOfTen(exponent);
    setPower(-exponent, inverse, (1 - inverse * powerOfTen(exponent) - scalingError(inverse, exponent)) * inverse);
  }
}

function setPower(exponent: i32, estimate: f64, error: f64): void {
  const nearestDouble = estimate + error;
  setAt<f64>(POWERS, 2 * (exponent + MAX_POWER), nearestDouble);
  setAt<f64>(POWERS, 2 * (exponent + MAX_POWER) + 1, error - (nearestDouble - estimate));
}

/** What rounding took from `left * right`, exactly (Dekker's product). */
function productError(left: f64, right: f64): f64 {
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
