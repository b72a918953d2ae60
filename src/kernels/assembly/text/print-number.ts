// Each of these writes at `target` and gives the end of what it wrote.
import { byteAt, DOT, MINUS, UPPER_E, writeByte, ZERO } from '../bytes';
import { toFloat } from './parse-number';
import { integerPowerOfTen, MAX_POWER, powerOfTen, scale, scalingError } from './powers-of-ten';

const ZEROS: u64 = 0x3030303030303030;

export function printInteger(value: i64, target: usize): usize {
  const magnitude = u64(abs(value));
  return printDigits(magnitude, digitCount(magnitude), value < 0 ? writeByte(target, MINUS) : target);
}

/**
 * Prints a number as Java does, or gives 0 for the few that take more work.
 * No two decimals of 15 digits are the same double, nor two of 6 the same float. So if one reads back, it is the
 * shortest once its trailing zeros are gone; and if not, it takes only a digit or three more.
 */
export function printShortest(value: f64, isFloat: bool, target: usize): usize {
  const magnitude = abs(value);
  const isPlain = magnitude < 1e7 && (magnitude >= 1e-3 || magnitude === 0);
  if (!isPlain && !takesExponent(magnitude, isFloat)) return 0;
  let decimals = max((isFloat ? 5 : 14) - exponentOf(magnitude), isPlain ? 0 : -MAX_POWER);
  let scaled: u64;
  for (; ; decimals++) {
    scaled = nearestInteger(magnitude, decimals);
    const readBack = scale(scaled, -decimals);
    const isExact = decimals <= 0 && readBack <= f64.MAX_SAFE_INTEGER;
    if (isNaN(readBack) || (isFloat && !isExact && isNaN(toFloat(readBack)))) return 0;
    if (isFloat ? f32(readBack) === f32(magnitude) : readBack === magnitude) break;
  }

  const fractionDigits = isPlain ? decimals : digitCount(scaled) - 1;
  const whole = isPlain ? u64(u32(magnitude)) : scaled / integerPowerOfTen(fractionDigits);
  const digits = reinterpret<i64>(value) < 0 ? writeByte(target, MINUS) : target;
  const fraction = writeByte(printWord(u32(whole), digitCount(whole), digits), DOT);
  let end = printDigits(scaled - whole * integerPowerOfTen(fractionDigits), max(fractionDigits, 1), fraction);
  while (end > fraction + 1 && byteAt(end - 1) === ZERO) end--;
  if (isPlain) return end;
  const exponent = fractionDigits - decimals;
  store<u8>(writeByte(end, UPPER_E), MINUS);
  return printWord(abs(exponent), digitCount(abs(exponent)), end + 1 + usize(exponent < 0));
}

/** Below a power of two the doubles lie closer, so its shortest digits need not be the nearest. */
function takesExponent(magnitude: f64, isFloat: bool): bool {
  if (isFloat) return magnitude >= 1e-37 && magnitude < 1e39;
  return magnitude >= 1e-250 && magnitude < 1e250 && reinterpret<u64>(magnitude) << 12 !== 0;
}

/** Of its first decimal digit. 78913 / 2^18 is log10(2), near enough for any double. */
function exponentOf(magnitude: f64): i32 {
  if (magnitude === 0) return 0;
  const estimate = ((i32(reinterpret<u64>(magnitude) >> 52) - 1023) * 78913) >> 18;
  return estimate + i32(magnitude >= powerOfTen(estimate + 1));
}

/** The integer nearest to a value times a power of ten, and of two the even one. */
export function nearestInteger(value: f64, exponent: i32): u64 {
  const product = value * powerOfTen(exponent);
  const rest = product - nearest(product) + scalingError(value, exponent);
  return u64(i64(nearest(product)) + i64(nearest(rest)));
}

export function digitCount(value: u64): i32 {
  // 1233 / 4096 is just under log10(2).
  const estimate = ((64 - i32(clz(value | 1))) * 1233) >> 12;
  return estimate + i32((value | 1) >= integerPowerOfTen(estimate));
}

/** Exactly `count` digits, with leading zeros. */
export function printDigits(value: u64, count: i32, target: usize): usize {
  if (count <= 8) return printWord(u32(value), count, target);
  const upper = value / 100000000;
  let address = target;
  if (count > 16) address = printWord(u32(upper / 100000000), count - 16, address);
  address = printWord(u32(upper % 100000000), min(count - 8, 8), address);
  return printWord(u32(value - upper * 100000000), 8, address);
}

function printWord(value: u32, count: i32, target: usize): usize {
  store<u64>(target, (eightDigits(value) | ZEROS) >> u64(64 - 8 * count));
  return target + usize(count);
}

/** A digit in each byte, the first lowest: splits the number in halves three times, each half in a lane of one word. */
function eightDigits(value: u32): u64 {
  const fours = u64(value / 10000) | (u64(value % 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - tens * 10) << 8);
}
