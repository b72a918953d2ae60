// Pig spells its escapes in capitals, and escapes the characters beyond U+FFFF too.
import { byteAt, copyBytes, writeByte } from '../bytes';
import { setSpan, spanEnd, spanStart } from '../spans';
import { BACKSLASH, LOWER_U, letterOfEscape, specialsIn } from './characters';

const FIRST_OF_FOUR_BYTES: u8 = 0xf0;

/** The room that `escapeJsonSpans` needs, which is 0 if it has nothing to do. */
export function measureJsonEscapes(spans: usize, count: i32, isPig: bool): f64 {
  let room: u64 = 0;
  for (let index = 0; index < count; index++) {
    const start = spanStart(spans, index);
    const end = spanEnd(spans, index);
    let escapes: u64 = 0;
    for (let found = findSpecial(start, end, isPig); found < end; found = findSpecial(found + 1, end, isPig)) escapes++;
    if (escapes > 0) room += u64(end - start) + 8 * escapes;
  }
  return f64(room);
}

/** Rewrites in `scratch` the spans of UTF-8 that cannot stand between quotes as they are. */
export function escapeJsonSpans(spans: usize, count: i32, isPig: bool, scratch: usize): void {
  let target = scratch;
  for (let index = 0; index < count; index++) {
    let source = spanStart(spans, index);
    const end = spanEnd(spans, index);
    let found = findSpecial(source, end, isPig);
    if (found === end) continue;
    const start = target;
    for (; found < end; found = findSpecial(source, end, isPig)) {
      target = writeEscape(found, isPig, copyBytes(source, found - source, target));
      source = min(end, found + (byteAt(found) >= FIRST_OF_FOUR_BYTES ? 4 : 1));
    }
    target = copyBytes(source, end - source, target);
    setSpan(spans, index, start, target);
  }
}

function findSpecial(start: usize, end: usize, isPig: bool): usize {
  for (let address = start; address < end; address += 16) {
    const bytes = v128.load(address);
    let found = specialsIn(bytes);
    if (isPig) found |= i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(i8(FIRST_OF_FOUR_BYTES))));
    if (found !== 0) return min(address + usize(ctz(found)), end);
  }
  return end;
}

function writeEscape(source: usize, isPig: bool, target: usize): usize {
  const byte = byteAt(source);
  if (byte < FIRST_OF_FOUR_BYTES) {
    const letter = letterOfEscape(byte);
    return letter === 0 ? writeCode(byte, isPig, target) : writeByte(writeByte(target, BACKSLASH), letter);
  }
  let code = u32(byte & 7);
  for (let address = source + 1; address < source + 4; address++) code = (code << 6) | (byteAt(address) & 63);
  return writeCode(0xdc00 | (code & 0x3ff), isPig, writeCode(0xd800 | ((code - 0x10000) >> 10), isPig, target));
}

function writeCode(code: u32, inCapitals: bool, output: usize): usize {
  let target = writeByte(writeByte(output, BACKSLASH), LOWER_U);
  for (let shift = 12; shift >= 0; shift -= 4) {
    const digit = (code >> shift) & 15;
    target = writeByte(target, digit + (digit < 10 ? 0x30 : inCapitals ? 0x37 : 0x57));
  }
  return target;
}
