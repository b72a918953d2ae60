// What is done to the fields of CSV between finding them and parsing them. Each of these changes spans in place.

import { COMMA_MARK, DOT_MARK, NO_MARK } from '../../constants';
import { setAt } from '../arrays';
import {
  byteAt,
  COLON,
  COMMA,
  copyBytes,
  DOT,
  findByte,
  isPadding,
  MINUS,
  PLUS,
  SPACE,
  sameBytes,
  writeByte,
  ZERO,
} from '../bytes';
import { setSpan, spanEnd, spanStart, withoutEmpty } from '../spans';

/** A span that has nothing but padding starts and ends at `empty`, which is 0 for a null. */
export function trimSpans(spans: usize, count: i32, empty: usize): void {
  for (let index = 0; index < count; index++) {
    let start = spanStart(spans, index);
    let end = spanEnd(spans, index);
    // A null finds a zero at address 0, which wraps round and passes for text. A branch on it would be mispredicted.
    const lowest = min(u32(byteAt(start)) - 1, u32(byteAt(end - usize(start !== end))) - 1);
    if (lowest >= u32(SPACE) || start === end) continue;
    while (start < end && isPadding(byteAt(start))) start++;
    while (start < end && isPadding(byteAt(end - 1))) end--;
    setSpan(spans, index, start < end ? start : empty, start < end ? end : empty);
  }
}

export function nullEmptySpans(spans: usize, count: i32): void {
  for (let two = spans, end = spans + (usize(count) << 3); two < end; two += 16)
    v128.store(two, withoutEmpty(v128.load(two)));
}

export function nullSpansEqualTo(spans: usize, count: i32, marker: usize, length: usize): void {
  for (let index = 0; index < count; index++) {
    const start = spanStart(spans, index);
    if (spanEnd(spans, index) - start === length && sameBytes(start, marker, length)) setSpan(spans, index, 0, 0);
  }
}

/**
 * Empties the numbers that the plain parser would misread, so that it lists them as unusual, and gives the others a
 * decimal point, in `scratch` if they have a comma.
 */
export function screenNumbers(spans: usize, count: i32, mark: i32, screensZeros: bool, scratch: usize): void {
  let target = scratch;
  for (let index = 0; index < count; index++) {
    const start = spanStart(spans, index);
    const end = spanEnd(spans, index);
    if (start === 0) continue;
    if ((screensZeros && hasLeadingZero(start, end)) || mayHaveThousandsDot(start, end, mark)) {
      setSpan(spans, index, start, start);
    } else if (mark === COMMA_MARK) {
      const comma = findByte(start, end, COMMA);
      if (comma === end) continue;
      setSpan(spans, index, target, copyBytes(start, end - start, target));
      writeByte(target + comma - start, DOT);
      target += end - start;
    }
  }
}

/** Empties the times whose seconds need more than so many decimals; with none, any time at all. */
export function screenTimes(spans: usize, count: i32, decimals: i32): void {
  for (let index = 0; index < count; index++) {
    const start = spanStart(spans, index);
    const end = spanEnd(spans, index);
    if (decimals === 0 && end - start > 10) setSpan(spans, index, start, start);
    if (end - start < 24 || byteAt(start + 19) !== DOT) continue;
    for (let address = start + 20; address < end && isDigit(byteAt(address)); address++) {
      if (address >= start + 20 + decimals && byteAt(address) !== ZERO) setSpan(spans, index, start, start);
    }
  }
}

/** The fourth to ninth decimals of each time's seconds, wherever in its text those are. */
export function parseNanoseconds(spans: usize, count: i32, nanoseconds: usize): void {
  for (let index = 0; index < count; index++) {
    const end = spanEnd(spans, index);
    const mark = findByte(spanStart(spans, index), end, COLON) + 6;
    let value = 0;
    if (mark < end && (byteAt(mark) === DOT || byteAt(mark) === COMMA)) {
      let weight = 100_000_000;
      for (let address = mark + 1; address < end && isDigit(byteAt(address)); address++, weight /= 10) {
        value += weight * i32(byteAt(address) - ZERO);
      }
    }
    setAt<i32>(nanoseconds, index, value % 1_000_000);
  }
}

function hasLeadingZero(start: usize, end: usize): bool {
  const digits = start + usize(byteAt(start) === MINUS || byteAt(start) === PLUS);
  return byteAt(digits) === ZERO && digits + 1 < end && isDigit(byteAt(digits + 1));
}

function mayHaveThousandsDot(start: usize, end: usize, mark: i32): bool {
  if (mark === DOT_MARK) return false;
  return mark === NO_MARK ? end - start > 4 && byteAt(end - 4) === DOT : findByte(start, end, DOT) < end;
}

function isDigit(byte: u8): bool {
  return u32(byte) - u32(ZERO) <= 9;
}
