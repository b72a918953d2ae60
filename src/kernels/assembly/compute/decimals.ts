// Arrow's decimals and unsigned longs, to and from digits. A number is 32-bit words in two's complement, the lowest first.
import { getAt, isValid, setAt } from '../arrays';
import { byteAt, DOT, MINUS, writeByte, ZERO } from '../bytes';
import { digitCount, printDigits } from '../text/print-number';

const BILLION: u64 = 1_000_000_000;
/** Room for the 78 digits of 256 bits, and for what `printDigits` writes past them. */
const DIGITS_END = memory.data(96) + 88;

/** Uses up `values`. */
export function printDecimals(
  values: usize,
  validity: usize,
  count: i32,
  offsets: usize,
  text: usize,
  words: i32,
  scale: i32,
  isSigned: bool,
): void {
  let end = text;
  for (let row = 0; row < count; row++) {
    setAt<usize>(offsets, row, end - text);
    if (!isValid(validity, row)) continue;
    const number = values + 4 * usize(row * words);
    if (isSigned && getAt<i32>(number, words - 1) < 0) {
      negate(number, words);
      end = writeByte(end, MINUS);
    }
    end = printScaled(digitsOf(number, words), scale, end);
  }
  setAt<usize>(offsets, count, end - text);
}

/** Gives where they start. They end at DIGITS_END. */
function digitsOf(number: usize, words: i32): usize {
  let start = DIGITS_END;
  let used = words;
  while (true) {
    while (used > 1 && getAt<u32>(number, used - 1) === 0) used--;
    if (used <= 2) break;
    start -= 9;
    printDigits(divideByBillion(number, used), 9, start);
  }
  const rest = used === 2 ? load<u64>(number) : u64(load<u32>(number));
  const count = digitCount(rest);
  printDigits(rest, count, start - count);
  return start - count;
}

function printScaled(digits: usize, scale: i32, target: usize): usize {
  const count = i32(DIGITS_END - digits);
  let end = target;
  for (let place = max(count, scale + 1) - 1; place >= 0; place--) {
    end = writeByte(end, place < count ? byteAt(DIGITS_END - 1 - place) : ZERO);
    if (place === scale && scale > 0) end = writeByte(end, DOT);
  }
  if (byteAt(digits) !== ZERO) for (let place = scale; place < 0; place++) end = writeByte(end, ZERO);
  return end;
}

/** Gives the first row that is not plain digits which fit, or -1. `values` start as zeros. */
export function parseDecimals(
  values: usize,
  validity: usize,
  count: i32,
  offsets: usize,
  text: usize,
  words: i32,
  scale: i32,
  isSigned: bool,
): i32 {
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) continue;
    const number = values + 4 * usize(row * words);
    const start = text + getAt<usize>(offsets, row);
    const isNegative = isSigned && byteAt(start) === MINUS;
    if (!parseMagnitude(start + usize(isNegative), text + getAt<usize>(offsets, row + 1), scale, number, words))
      return row;
    if (isSigned && getAt<i32>(number, words - 1) < 0) return row;
    if (isNegative) negate(number, words);
  }
  return -1;
}

function parseMagnitude(start: usize, end: usize, scale: i32, number: usize, words: i32): bool {
  let missing = scale;
  let group: u64 = 0;
  let weight: u64 = 1;
  for (let address = start; address < end || missing-- > 0; address++) {
    const byte = address < end ? byteAt(address) : ZERO;
    if (byte === DOT) {
      missing -= i32(end - address - 1);
      continue;
    }
    if (u32(byte) - u32(ZERO) > 9) return false;
    group = 10 * group + u64(byte - ZERO);
    weight *= 10;
    if (weight < BILLION) continue;
    if (!multiplyAndAdd(number, words, weight, group)) return false;
    group = 0;
    weight = 1;
  }
  return missing === -1 && multiplyAndAdd(number, words, weight, group);
}

/** Gives whether the result fits. */
function multiplyAndAdd(number: usize, words: i32, factor: u64, addend: u64): bool {
  let carry = addend;
  for (let word = 0; word < words; word++) {
    carry += u64(getAt<u32>(number, word)) * factor;
    setAt<u32>(number, word, u32(carry));
    carry >>= 32;
  }
  return carry === 0;
}

/** Gives the remainder. */
function divideByBillion(number: usize, words: i32): u64 {
  let rest: u64 = 0;
  for (let word = words - 1; word >= 0; word--) {
    rest = (rest << 32) | u64(getAt<u32>(number, word));
    setAt<u32>(number, word, u32(rest / BILLION));
    rest %= BILLION;
  }
  return rest;
}

function negate(number: usize, words: i32): void {
  for (let word = 0; word < words; word++) setAt<u32>(number, word, ~getAt<u32>(number, word));
  multiplyAndAdd(number, words, 1, 1);
}
