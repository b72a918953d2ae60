// Each of these writes at `target` and gives the end of what it wrote.
import { byteAt, DOT, MINUS, writeByte, ZERO } from '../bytes';
import { integerPowerOfTen, powerOfTen, productError, scale } from './powers-of-ten';

const ZEROS: u64 = 0x3030303030303030;

export function printInteger(value: i64, target: usize): usize {
  const magnitude = u64(abs(value));
  return printDigits(magnitude, digitCount(magnitude), value < 0 ? writeByte(target, MINUS) : target);
}

/**
 * Prints a number as Java does, if it needs no exponent; otherwise gives 0.
 * No two decimals of `safeDigits` digits are the same number. So if one reads back, it is the shortest once its
 * trailing zeros are gone; and if not, it takes only a digit or three more.
 */
export function printShortest(value: f64, isFloat: bool, target: usize): usize {
  const safeDigits = isFloat ? 6 : 15;
  const magnitude = abs(value);
  if (!(magnitude < 1e7 && (magnitude >= 1e-3 || magnitude === 0))) return 0;
  const whole = u64(u32(magnitude));
  const digitsBeforeDot = whole > 0 ? digitCount(whole) : -i32(magnitude < 0.1) - i32(magnitude < 0.01);
  let decimals = max(safeDigits - digitsBeforeDot, 0);
  let scaled: u64;
  for (; ; decimals++) {
    scaled = nearestInteger(magnitude, powerOfTen(decimals));
    const readBack = scale(scaled, -decimals);
    if (isNaN(readBack)) return 0;
    if (isFloat ? f32(readBack) === f32(magnitude) : readBack === magnitude) break;
  }

  const digits = reinterpret<i64>(value) < 0 ? writeByte(target, MINUS) : target;
  const fraction = writeByte(printDigits(whole, digitCount(whole), digits), DOT);
  let end = printDigits(scaled - whole * integerPowerOfTen(decimals), max(decimals, 1), fraction);
  while (end > fraction + 1 && byteAt(end - 1) === ZERO) end--;
  return end;
}

/** The integer nearest to the exact product, and of two the even one. */
export function nearestInteger(value: f64, power: f64): u64 {
  const rounded = nearest(value * power);
  const rest = value * power - rounded + productError(value, power);
  return u64(i64(rounded) + i64(nearest(rest)));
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
