// Every buffer is padded, so these load and store whole vectors and ignore what lies past the end.

export const TAB: u8 = 0x09;
export const LINE_FEED: u8 = 0x0a;
export const CARRIAGE_RETURN: u8 = 0x0d;
export const SPACE: u8 = 0x20;
export const QUOTE: u8 = 0x22;
export const PLUS: u8 = 0x2b;
export const COMMA: u8 = 0x2c;
export const MINUS: u8 = 0x2d;
export const DOT: u8 = 0x2e;
export const ZERO: u8 = 0x30;
export const COLON: u8 = 0x3a;
export const UPPER_E: u8 = 0x45;
export const UPPER_T: u8 = 0x54;
export const UPPER_Z: u8 = 0x5a;
export const LOWER_E: u8 = 0x65;

export function byteAt(address: usize): u8 {
  return load<u8>(address);
}

export function isPadding(byte: u8): bool {
  return byte === SPACE || byte === TAB;
}

/** Lanes of all ones where the bytes equal `byte`. */
export function equalTo(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(byte)));
}

/** The first of up to three bytes to occur, or `end`. */
export function findAny(start: usize, end: usize, first: u8, second: u8, third: u8): usize {
  for (let address = start; address < end; address += 16) {
    const bytes = v128.load(address);
    const found = i8x16.bitmask(v128.or(v128.or(equalTo(bytes, first), equalTo(bytes, second)), equalTo(bytes, third)));
    if (found !== 0) return min(address + usize(ctz(found)), end);
  }
  return end;
}

/** The same within 32 bytes, with no loop to mispredict. */
export function findInBlock(start: usize, first: u8, second: u8): usize {
  const low = v128.load(start);
  const high = v128.load(start, 16);
  const inLow = i8x16.bitmask(v128.or(equalTo(low, first), equalTo(low, second)));
  return start + usize(ctz(inLow | (i8x16.bitmask(v128.or(equalTo(high, first), equalTo(high, second))) << 16)));
}

export function findByte(start: usize, end: usize, byte: u8): usize {
  for (let address = start; address < end; address += 16) {
    const found = i8x16.bitmask(equalTo(v128.load(address), byte));
    if (found !== 0) return min(address + usize(ctz(found)), end);
  }
  return end;
}

/** Copies forward, writing up to 32 bytes too many, and gives the end of the copy. */
export function copyBytes(source: usize, length: usize, target: usize): usize {
  copyBlock(source, target);
  for (let done: usize = 32; done < length; done += 32) copyBlock(source + done, target + done);
  return target + length;
}

function copyBlock(source: usize, target: usize): void {
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
}

/** The index of the first byte that differs, or `length` or more if none does. */
export function firstDifference(left: usize, right: usize, length: usize): usize {
  let index: usize = 0;
  do {
    const same = sameAt(left + index, right + index) | (sameAt(left + index + 16, right + index + 16) << 16);
    if (same !== -1) return index + usize(ctz(~same));
    index += 32;
  } while (index < length);
  return index;
}

/** Like `firstDifference`, but it does not branch on the bytes past the end, which differ unpredictably. */
export function sameBytes(left: usize, right: usize, length: usize): bool {
  const same = sameAt(left, right) | (sameAt(left + 16, right + 16) << 16);
  if (usize(ctz(~same)) >= length) return true;
  return same === -1 && firstDifference(left + 32, right + 32, length - 32) >= length - 32;
}

function sameAt(left: usize, right: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(left), v128.load(right)));
}

/** Negative, zero or positive. For UTF-8 this is the order of code points. */
export function compareBytes(left: usize, leftLength: usize, right: usize, rightLength: usize): i32 {
  const shared = min(leftLength, rightLength);
  const index = firstDifference(left, right, shared);
  return index < shared ? i32(byteAt(left + index)) - i32(byteAt(right + index)) : i32(leftLength - rightLength);
}

export function writeByte(address: usize, byte: u32): usize {
  store<u8>(address, byte);
  return address + 1;
}

export function writeVarint(value: u32, output: usize): usize {
  let target = output;
  let rest = value;
  for (; rest >= 0x80; rest >>= 7) target = writeByte(target, rest | 0x80);
  return writeByte(target, rest);
}
