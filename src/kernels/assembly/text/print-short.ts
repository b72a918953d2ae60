// Prints the numbers that sixteen digits hold, each in a place of its own and with no branch on its length or sign.
// Both list the rows that they leave in `left`, and give their number.
import { INT, SHORT_NUMBER_BYTES } from '../../constants';
import { getAt, isValid, setAt } from '../arrays';
import { DOT, MINUS, ZERO } from '../bytes';

export function printShortIntegers(
  type: i32,
  values: usize,
  validity: usize,
  count: i32,
  text: usize,
  spans: usize,
  left: usize,
): i32 {
  let leftCount = 0;
  for (let row = 0, place = text + 1; row < count; row++, place += SHORT_NUMBER_BYTES) {
    const value = type === INT ? i64(getAt<i32>(values, row)) : getAt<i64>(values, row);
    const magnitude = u64(abs(value));
    const upper = magnitude / 100000000;
    const digits = sixteenDigits(u32(upper), u32(magnitude - upper * 100000000));
    v128.store(place, v128.or(digits, i8x16.splat(i8(ZERO))));
    const start = place + usize(ctz(nonZeros(digits) | 0x8000));
    setSigned(spans, row, start, place + 16, value < 0, isValid(validity, row));
    if (upper >= 100000000 && isValid(validity, row)) setAt<i32>(left, leftCount++, row);
  }
  return leftCount;
}

/** Most data has few decimals. Eight of them and up to seven digits before the dot are within the safe fifteen. */
export function printShortDoubles(
  values: usize,
  validity: usize,
  count: i32,
  text: usize,
  spans: usize,
  left: usize,
): i32 {
  let leftCount = 0;
  for (let row = 0, place = text + 1; row < count; row++, place += SHORT_NUMBER_BYTES) {
    const bits = select<i64>(getAt<i64>(values, row), 0, isValid(validity, row));
    const magnitude = abs(reinterpret<f64>(bits));
    const scaled = nearest(magnitude * 1e8);
    // Java gives the others an exponent.
    const isInRange = i32(magnitude < 1e7) & (i32(magnitude >= 1e-3) | i32(bits << 1 === 0));
    if (!isInRange || scaled / 1e8 !== magnitude) {
      setAt<i32>(left, leftCount++, row);
      continue;
    }
    const whole = trunc(magnitude);
    const digits = sixteenDigits(integerOf(whole), integerOf(scaled - whole * 1e8));
    const characters = v128.or(digits, i8x16.splat(i8(ZERO)));
    v128.store(place, characters);
    store<u8>(place, DOT, 8);
    v128.store64_lane(place + 9, characters, 1);
    const start = place + usize(ctz(nonZeros(digits) | 0x80));
    setSigned(spans, row, start, place + 33 - usize(clz(nonZeros(digits) | 0x100)), bits < 0, isValid(validity, row));
  }
  return leftCount;
}

/** Beside 2^52 a whole number is in the low bits of a double. A conversion would check its range. */
function integerOf(value: f64): u32 {
  return u32(reinterpret<u64>(value + 4503599627370496.0));
}

function setSigned(spans: usize, row: i32, digits: usize, end: usize, isNegative: bool, isPresent: bool): void {
  store<u8>(digits - 1, MINUS);
  setAt<u64>(spans, row, select<u64>(u64(digits - usize(isNegative)) | (u64(end) << 32), 0, isPresent));
}

function nonZeros(digits: v128): i32 {
  return i8x16.bitmask(i8x16.gt_s(digits, i8x16.splat(0)));
}

/** A digit in each byte, for two numbers of eight: splits them in halves three times, dividing by multiplication. */
function sixteenDigits(upper: u32, lower: u32): v128 {
  const eights = i32x4.replace_lane(i32x4.splat(upper), 1, lower);
  const tenThousands = i64x2.shr_u(i64x2.extmul_low_i32x4_u(eights, i32x4.splat(0xd1b71759)), 45);
  const rest = i32x4.sub(i64x2.extend_low_i32x4_u(eights), i32x4.dot_i16x8_s(tenThousands, i32x4.splat(10000)));
  const fours = v128.or(tenThousands, i64x2.shl(rest, 32));
  const hundreds = i32x4.shr_u(i32x4.dot_i16x8_s(fours, i32x4.splat(5243)), 19);
  const twos = v128.or(hundreds, i32x4.shl(i16x8.sub(fours, i16x8.mul(hundreds, i16x8.splat(100))), 16));
  const tens = i16x8.shr_u(i16x8.mul(twos, i16x8.splat(103)), 10);
  return v128.or(tens, i16x8.shl(i16x8.sub(twos, i16x8.mul(tens, i16x8.splat(10))), 8));
}
