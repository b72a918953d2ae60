import { equalTo, QUOTE, SPACE } from '../bytes';

export const TAB: u8 = 0x09;
export const COMMA: u8 = 0x2c;
export const BACKSLASH: u8 = 0x5c;
export const LOWER_U: u8 = 0x75;
export const OPEN_OBJECT: u8 = 0x7b;
export const CLOSE_OBJECT: u8 = 0x7d;
/** Makes a letter lower case, and a square bracket a brace. */
export const LOWER_CASE: u8 = 0x20;
/** The word as a little-endian load gives it. */
export const NULL_WORD: u32 = 0x6c6c756e;

/** Each letter that may follow a backslash, but for `u`, and eight bytes later what it stands for. */
const SHORT_ESCAPES = memory.data<u8>([34, 92, 98, 102, 110, 114, 116, 47, 34, 92, 8, 12, 10, 13, 9, 47]);

/** What a backslash and this letter stand for, or 0. */
export function meaningOfEscape(letter: u8): u8 {
  const found = i8x16.bitmask(equalTo(v128.load(SHORT_ESCAPES), letter)) & 0xff;
  return found === 0 ? 0 : load<u8>(SHORT_ESCAPES + 8 + usize(ctz(found)));
}

/** The letter that stands for this byte after a backslash, or 0. */
export function letterOfEscape(byte: u8): u8 {
  const found = i8x16.bitmask(equalTo(v128.load(SHORT_ESCAPES), byte)) >> 8;
  return found === 0 ? 0 : load<u8>(SHORT_ESCAPES + usize(ctz(found)));
}

/** A bit for each of 16 bytes that cannot stand in a string as it is: a quote, a backslash or a control character. */
export function specialsIn(bytes: v128): i32 {
  const isControl = i8x16.eq(i8x16.min_u(bytes, i8x16.splat(i8(SPACE - 1))), bytes);
  return i8x16.bitmask(v128.or(v128.or(equalTo(bytes, QUOTE), equalTo(bytes, BACKSLASH)), isControl));
}

export function isDigit(byte: u8): bool {
  return u32(byte) - 0x30 < 10;
}

/** The value of four hexadecimal digits; negative if they are not that. */
export function readHex(start: usize): i32 {
  let value = 0;
  for (let address = start; address < start + 4; address++) {
    const byte = load<u8>(address);
    const letter = u32(byte | LOWER_CASE) - 0x61;
    value = (value << 4) | (isDigit(byte) ? i32(byte) - 0x30 : letter < 6 ? i32(letter) + 10 : -1);
  }
  return value;
}
