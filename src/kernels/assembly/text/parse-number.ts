// These read the plain spellings only. Anything else is reported as unusual, and JavaScript applies Pig's rules to it.
import { byteAt, DOT, equalTo, findInBlock, LOWER_E, MINUS, PLUS, UPPER_E, ZERO } from '../bytes';
import { integerPowerOfTen, scale } from './powers-of-ten';

export const UNUSUAL_INTEGER = i64.MIN_VALUE;

const MAX_DIGITS: usize = 19;
/** Sixteen bytes that pick nothing, then 0 to 15: a window into it moves the first bytes of a vector to its end. */
const ALIGNMENTS = memory.data<i64>([-1, -1, 0x0706050403020100, 0x0f0e0d0c0b0a0908]);

export function parseInteger(start: usize, end: usize): i64 {
  const isNegative = byteAt(start) === MINUS;
  const digits = start + usize(isNegative);
  const magnitude = digits < end ? parseDigits(digits, end - digits) : -1;
  return magnitude < 0 ? UNUSUAL_INTEGER : isNegative ? -magnitude : magnitude;
}

/** The correctly rounded double, or NaN for an unusual spelling. */
export function parseDouble(start: usize, end: usize): f64 {
  const isNegative = byteAt(start) === MINUS;
  const digits = start + usize(isNegative);
  if (end - digits > 32) return NaN;
  const digitsEnd = min(findInBlock(digits, LOWER_E, UPPER_E), end);
  const dot = min(findInBlock(digits, DOT, DOT), digitsEnd);
  const fractionLength = dot < digitsEnd ? digitsEnd - dot - 1 : 0;
  if (dot <= digits) return NaN;

  const whole = parseDigits(digits, dot - digits);
  // Zeros after the dot may make a small number long.
  const zeros =
    whole === 0 && fractionLength >= MAX_DIGITS ? usize(ctz(~i8x16.bitmask(equalTo(v128.load(dot + 1), ZERO)))) : 0;
  const fraction = parseDigits(dot + 1 + zeros, fractionLength - zeros);
  if ((whole | fraction) < 0 || (whole !== 0 && dot - digits + fractionLength >= MAX_DIGITS)) return NaN;
  const written = digitsEnd < end ? parseExponent(digitsEnd + 1, end) : 0;
  if (written < -400 || written > 400) return NaN;

  const significand = u64(whole) * integerPowerOfTen(i32(min(fractionLength, MAX_DIGITS))) + u64(fraction);
  const magnitude = scale(significand, i32(written) - i32(fractionLength));
  return isNegative ? -magnitude : magnitude;
}

/** Rounding twice is safe unless the double lies midway between two floats. That gives NaN, as a subnormal does. */
export function toFloat(value: f64): f32 {
  const isSubnormal = value !== 0 && abs(value) < f64(f32.MIN_NORMAL_VALUE);
  return isSubnormal || (reinterpret<u64>(value) & 0x1fffffff) === 0x10000000 ? f32(NaN) : f32(value);
}

function parseExponent(start: usize, end: usize): i64 {
  const hasPlus = byteAt(start) === PLUS && byteAt(start + 1) !== MINUS;
  return parseInteger(start + usize(hasPlus), end);
}

/** The value of up to 19 digits; negative if they are not that, or overflow. */
function parseDigits(start: usize, length: usize): i64 {
  if (length <= 16) return parseSixteen(start, length);
  if (length > MAX_DIGITS) return -1;
  const high = parseSixteen(start, length - 16);
  const low = parseSixteen(start + length - 16, 16);
  return (high | low) < 0 ? -1 : high * 10000000000000000 + low;
}

/** Moves the digits to the end of a vector, behind zeros. */
function parseSixteen(start: usize, length: usize): i64 {
  const digits = i8x16.swizzle(v128.xor(v128.load(start), i8x16.splat(i8(ZERO))), v128.load(ALIGNMENTS + length));
  const halves = u64(i64x2.extract_lane(valuesOf(digits, digits), 0));
  const value = i64((halves & 0xffffffff) * 100000000 + (halves >> 32));
  return select<i64>(-1, value, v128.any_true(i8x16.sub_sat_u(digits, i8x16.splat(9))));
}

/** The values of four runs of eight digits. Adds neighbours in three rounds: two digits, then four, then eight. */
export function valuesOf(low: v128, high: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(foursOf(low), foursOf(high)), i32x4.splat(10000 | (1 << 16)));
}

function foursOf(digits: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, i16x8.splat(2561)), 8), i32x4.splat(100 | (1 << 16)));
}
