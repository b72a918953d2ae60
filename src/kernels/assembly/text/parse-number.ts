// These read the plain spellings only. Anything else is reported as unusual, and JavaScript applies Pig's rules to it.
import { byteAt, DOT, findAny, findByte, MINUS, PLUS } from '../bytes';
import { integerPowerOfTen, scale } from './powers-of-ten';

export const UNUSUAL_INTEGER = i64.MIN_VALUE;

const LOWER_E: u8 = 0x65;
const UPPER_E: u8 = 0x45;
const MAX_DIGITS: usize = 19;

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
  const digitsEnd = findAny(digits, end, LOWER_E, UPPER_E, UPPER_E);
  const dot = findByte(digits, digitsEnd, DOT);
  const fractionLength = dot < digitsEnd ? digitsEnd - dot - 1 : 0;
  if (dot <= digits) return NaN;

  const whole = parseDigits(digits, dot - digits);
  const fraction = fractionLength === 0 ? 0 : parseDigits(dot + 1, fractionLength);
  if ((whole | fraction) < 0 || (whole !== 0 && dot - digits + fractionLength >= MAX_DIGITS)) return NaN;
  const written = digitsEnd < end ? parseExponent(digitsEnd + 1, end) : 0;
  if (written < -400 || written > 400) return NaN;

  const significand = u64(whole) * integerPowerOfTen(i32(fractionLength)) + u64(fraction);
  const magnitude = scale(significand, i32(written) - i32(fractionLength));
  return isNegative ? -magnitude : magnitude;
}

/** Rounding twice is safe unless the double lies midway between two floats, which gives NaN. */
export function toFloat(value: f64): f32 {
  return (reinterpret<u64>(value) & 0x1fffffff) === 0x10000000 ? f32(NaN) : f32(value);
}

function parseExponent(start: usize, end: usize): i64 {
  const hasPlus = byteAt(start) === PLUS && byteAt(start + 1) !== MINUS;
  return parseInteger(start + usize(hasPlus), end);
}

/** The value of 1 to 19 digits; negative if they are not that, or overflow. */
function parseDigits(start: usize, length: usize): i64 {
  if (length <= 8) return parseWord(start, length);
  if (length > MAX_DIGITS) return -1;
  const low = parseWord(start + length - 8, 8);
  const middle = length <= 16 ? parseWord(start, length - 8) : parseWord(start + length - 16, 8);
  const high = length <= 16 ? 0 : parseWord(start, length - 16);
  return (low | middle | high) < 0 ? -1 : (high * 100000000 + middle) * 100000000 + low;
}

function parseWord(start: usize, length: usize): i64 {
  return digitsOfWord(load<u64>(start), length);
}

/** Up to eight digits at once: shifts them to the top of a word, then adds neighbours in three rounds. */
function digitsOfWord(bytes: u64, length: usize): i64 {
  let word = (bytes ^ 0x3030303030303030) << (64 - 8 * u64(length));
  if (((word | (word + 0x7676767676767676)) & 0x8080808080808080) !== 0) return -1;
  word = ((word * 2561) >> 8) & 0x00ff00ff00ff00ff;
  word = ((word * 6553601) >> 16) & 0x0000ffff0000ffff;
  return i64((word * 42949672960001) >> 32);
}
