// Most numbers have at most eight characters, which is half of a vector. So these are read four at a time, with no
// branch on a null, a sign, a length or the place of a dot.
import { DOUBLE, INT, LONG } from '../../constants';
import { getAt, setAt } from '../arrays';
import { DOT, equalTo, MINUS, ZERO } from '../bytes';
import { endsOfFour, spanStart, startsOfFour } from '../spans';
import { valuesOf } from './parse-number';

/** For each set of four bits, the positions of its ones, a byte each. */
const POSITIONS = memory.data<u32>([
  0, 0, 1, 0x100, 2, 0x200, 0x201, 0x20100, 3, 0x300, 0x301, 0x30100, 0x302, 0x30200, 0x30201, 0x3020100,
]);

/** Fills `values`, with zeros for nulls. Lists the rows that it leaves in `left`, and gives their number. */
export function parseShortIntegers(type: i32, spans: usize, count: i32, values: usize, left: usize): i32 {
  return parseFours(false, type, spans, count, values, left);
}

export function parseShortDecimals(type: i32, spans: usize, count: i32, values: usize, left: usize): i32 {
  return parseFours(true, type, spans, count, values, left);
}

function parseFours(allowsDot: bool, type: i32, spans: usize, count: i32, values: usize, left: usize): i32 {
  let leftCount = 0;
  let row = 0;
  for (; row + 4 <= count; row += 4) {
    const four = spans + (usize(row) << 3);
    const lengths = i32x4.sub(endsOfFour(four), startsOfFour(four));
    const areLong = i32x4.gt_s(lengths, i32x4.splat(8));
    const areNull = i32x4.eq(startsOfFour(four), i32x4.splat(0));
    let failed = i32x4.bitmask(areLong);
    if (failed !== 0 && i32x4.all_true(v128.or(areLong, areNull)))
      storeIntegers(isWide(type) ? LONG : INT, i32x4.splat(0), placeOf(values, type, row));
    else
      failed |= i32x4.bitmask(
        v128.andnot(parseFour(allowsDot, type, four, lengths, placeOf(values, type, row)), areNull),
      );
    if (failed === 0) continue;
    const positions = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(getAt<u32>(POSITIONS, failed))));
    v128.store(left + (usize(leftCount) << 2), i32x4.add(positions, i32x4.splat(row)));
    leftCount += popcnt(failed);
  }
  for (; row < count; row++) setAt<i32>(left, leftCount++, row);
  return leftCount;
}

function isWide(type: i32): bool {
  return type === LONG || type === DOUBLE;
}

function placeOf(values: usize, type: i32, row: i32): usize {
  return values + (usize(row) << (isWide(type) ? 3 : 2));
}

/** Gives lanes of ones for the rows that are no such number. */
function parseFour(allowsDot: bool, type: i32, four: usize, lengths: v128, target: usize): v128 {
  const first = v128.load64_lane(spanStart(four, 1), v128.load64_zero(spanStart(four, 0)), 1);
  const second = v128.load64_lane(spanStart(four, 3), v128.load64_zero(spanStart(four, 2)), 1);
  const leading = i32x4.shl(i32x4.shuffle(first, second, 0, 2, 4, 6), 24);
  const areNegative = i32x4.eq(leading, i32x4.splat(i32(MINUS) << 24));
  const counts = i32x4.add(lengths, areNegative);
  let low = rightAligned(first, lengths, counts, 0);
  let high = rightAligned(second, lengths, counts, 1);
  let divisors = i32x4.splat(0);
  if (allowsDot) {
    const lowDots = dotsIn(low);
    const highDots = dotsIn(high);
    // Read as a digit 1 among zeros, a dot is the power of ten to divide by.
    divisors = valuesOf(lowDots, highDots);
    low = withoutDot(low, lowDots);
    high = withoutDot(high, highDots);
  }
  const magnitudes = valuesOf(low, high);
  if (allowsDot) storeQuotients(type, magnitudes, i32x4.max_s(divisors, i32x4.splat(1)), areNegative, target);
  else storeIntegers(type, i32x4.sub(v128.xor(magnitudes, areNegative), areNegative), target);

  const nine = i8x16.splat(9);
  const strays = i8x16.narrow_i16x8_s(i8x16.gt_u(low, nine), i8x16.gt_u(high, nine));
  const digitCounts = i32x4.add(counts, i32x4.gt_s(divisors, i32x4.splat(0)));
  const areSound = v128.and(i32x4.eq(strays, i32x4.splat(0)), i32x4.gt_s(digitCounts, i32x4.splat(0)));
  return v128.not(areSound);
}

/** The last `counts` characters of two texts as digits, with zeros before them. `pair` picks two of the four lanes. */
function rightAligned(texts: v128, lengths: v128, counts: v128, pair: i32): v128 {
  const fromEnd = i8x16(-8, -7, -6, -5, -4, -3, -2, -1, -8, -7, -6, -5, -4, -3, -2, -1);
  const places = i8x16.add(spread(lengths, pair), i8x16.add(fromEnd, i64x2(0, 0x0808080808080808)));
  const areBefore = i8x16.lt_s(i8x16.add(spread(counts, pair), fromEnd), i8x16.splat(0));
  return v128.andnot(v128.xor(i8x16.swizzle(texts, places), i8x16.splat(i8(ZERO))), areBefore);
}

function spread(lanes: v128, pair: i32): v128 {
  const bytes = pair === 0 ? i64x2(0, 0x0404040404040404) : i64x2(0x0808080808080808, 0x0c0c0c0c0c0c0c0c);
  return i8x16.swizzle(lanes, bytes);
}

function dotsIn(digits: v128): v128 {
  return i8x16.abs(equalTo(digits, DOT ^ ZERO));
}

/** Moves the digits before the first dot up to the others. A second dot stays, and spoils the number. */
function withoutDot(digits: v128, dots: v128): v128 {
  const moved = v128.andnot(i64x2.add(i64x2.shl(dots, 8), i64x2.splat(-1)), i64x2.eq(dots, i64x2.splat(0)));
  return v128.bitselect(i64x2.shl(digits, 8), digits, v128.andnot(moved, i64x2.shl(dots, 8)));
}

function storeIntegers(type: i32, integers: v128, target: usize): void {
  v128.store(target, type === INT ? integers : i64x2.extend_low_i32x4_s(integers));
  if (type !== INT) v128.store(target, i64x2.extend_high_i32x4_s(integers), 16);
}

/** Both operands are exact, and too short for a quotient to round to the midpoint of two floats. */
function storeQuotients(type: i32, magnitudes: v128, divisors: v128, areNegative: v128, target: usize): void {
  const signed = i32x4.sub(v128.xor(divisors, areNegative), areNegative);
  const low = f64x2.div(f64x2.convert_low_i32x4_s(magnitudes), f64x2.convert_low_i32x4_s(signed));
  const high = f64x2.div(
    f64x2.convert_low_i32x4_s(upperHalf(magnitudes)),
    f64x2.convert_low_i32x4_s(upperHalf(signed)),
  );
  if (type === DOUBLE) {
    v128.store(target, low);
    v128.store(target, high, 16);
  } else v128.store(target, i64x2.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2));
}

function upperHalf(lanes: v128): v128 {
  return i64x2.shuffle(lanes, lanes, 1, 1);
}
