// Arrow's decimals to and from digits, for the usual ones whose unscaled value has up to 18 digits. A decimal is
// `longs` 64-bit words in two's complement, the lowest first. Each function gives up at any other value.
import { getAt, isValid, setAt } from '../arrays';

const MOST_DIGITS = 18;
const TOO_LARGE: i64 = 1_000_000_000_000_000_000;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Gives the length of the text, or -1. */
export function printDecimals(
  values: usize,
  longs: i32,
  scale: i32,
  validity: usize,
  count: i32,
  offsets: usize,
  text: usize,
): i32 {
  let end = 0;
  setAt<i32>(offsets, 0, 0);
  for (let row = 0; row < count; row++) {
    if (isValid(validity, row)) {
      const value = getAt<i64>(values, row * longs);
      if (value >= TOO_LARGE || value <= -TOO_LARGE) return -1;
      for (let high = 1; high < longs; high++) if (getAt<i64>(values, row * longs + high) !== value >> 63) return -1;
      if (value < 0) setAt<u8>(text, end++, MINUS as u8);
      end = printMagnitude(abs<i64>(value), scale, text, end);
    }
    setAt<i32>(offsets, row + 1, end);
  }
  return end;
}

function printMagnitude(magnitude: i64, scale: i32, text: usize, start: i32): i32 {
  let digits = 1;
  for (let power: i64 = 10; power <= magnitude; power *= 10) digits++;
  const end = start + max(digits, scale + 1) + (scale > 0 ? 1 : 0);
  let rest = magnitude;
  for (let at = end - 1; at >= start; at--) {
    const isPoint = scale > 0 && at === end - 1 - scale;
    setAt<u8>(text, at, (isPoint ? POINT : ZERO + ((rest % 10) as i32)) as u8);
    if (!isPoint) rest /= 10;
  }
  return end;
}

/** Gives whether every text was plain digits that fit. */
export function parseDecimals(
  offsets: usize,
  text: usize,
  validity: usize,
  count: i32,
  longs: i32,
  scale: i32,
  values: usize,
): bool {
  for (let row = 0; row < count; row++) {
    let value: i64 = 0;
    if (isValid(validity, row)) {
      const start = getAt<i32>(offsets, row);
      const end = getAt<i32>(offsets, row + 1);
      const isNegative = getAt<u8>(text, start) === MINUS;
      let missing = scale;
      for (let at = isNegative ? start + 1 : start; at < end; at++) {
        const character = getAt<u8>(text, at) as i32;
        if (character === POINT) missing = scale - (end - 1 - at);
        else if (u32(character - ZERO) > 9) return false;
        else value = 10 * value + (character - ZERO);
      }
      if (missing < 0 || end - start + missing > MOST_DIGITS) return false;
      for (; missing > 0; missing--) value *= 10;
      if (isNegative) value = -value;
    }
    setAt<i64>(values, row * longs, value);
    for (let high = 1; high < longs; high++) setAt<i64>(values, row * longs + high, value >> 63);
  }
  return true;
}
