// No escape is shorter than what it stands for, so the text of a block is room enough for all of its fields.
import { JSON_ESCAPES } from '../../constants';
import { byteAt, CARRIAGE_RETURN, findByte, LINE_FEED, QUOTE, SPACE, writeByte } from '../bytes';
import { setSpan, spanEnd, spanStart } from '../spans';
import { BACKSLASH } from './log-fields';

const TAB: u8 = 0x09;
const SLASH: u8 = 0x2f;
const BACKSLASH_X: u16 = 0x785c;
const BACKSLASH_U: u16 = 0x755c;
/** Too large for any run of digits to come back into range. */
const NOT_HEX: u32 = 0x10000;

/** Where the next unescaped byte goes. */
let target: usize = 0;

/** Undoes the escapes of a span, if it has any, into `scratch`. Gives the end of what it wrote there. */
export function unescapeSpan(spans: usize, index: i32, escapes: i32, scratch: usize): usize {
  const end = spanEnd(spans, index);
  let source = spanStart(spans, index);
  if (findByte(source, end, BACKSLASH) === end) return scratch;
  target = scratch;
  while (source < end) {
    const length = byteAt(source) === BACKSLASH ? undoEscape(source, end - source, escapes === JSON_ESCAPES) : 0;
    if (length === 0) target = writeByte(target, byteAt(source));
    source += max<usize>(length, 1);
  }
  setSpan(spans, index, scratch, target);
  return target;
}

/** Gives the length of the escape, or 0 if it stays as it is. */
function undoEscape(source: usize, room: usize, isJson: bool): usize {
  if (room < 2) return 0;
  if (load<u16>(source) === BACKSLASH_X) return undoBytes(source, room);
  if (isJson && load<u16>(source) === BACKSLASH_U) return undoCodeUnits(source, room);
  const byte = byteNamed(byteAt(source + 1), isJson);
  if (byte === 0) return 0;
  target = writeByte(target, byte);
  return 2;
}

function byteNamed(letter: u8, isJson: bool): u8 {
  if (letter === QUOTE || letter === BACKSLASH) return letter;
  if (letter === 0x6e) return LINE_FEED;
  if (letter === 0x72) return CARRIAGE_RETURN;
  if (letter === 0x74) return TAB;
  if (!isJson) return 0;
  return letter === SLASH ? SLASH : letter === 0x62 ? 0x08 : letter === 0x66 ? 0x0c : 0;
}

/** One character as `\xC3\xA9`. Bytes that are not text, as those of a stray TLS handshake, stay readable as they are. */
function undoBytes(source: usize, room: usize): usize {
  const first = escapedByte(source);
  const count: usize = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  const isControl = first < SPACE && first !== TAB && first !== LINE_FEED && first !== CARRIAGE_RETURN;
  if (room < 4 * count || isControl || first > 0xf4 || (first >= 0x7f && first < 0xc2)) return 0;
  for (let index: usize = 1; index < count; index++) {
    const byte = escapedByte(source + 4 * index);
    // The second byte rules out overlong forms, surrogates, and what lies beyond Unicode.
    const least: u32 = index === 1 && first === 0xe0 ? 0xa0 : index === 1 && first === 0xf0 ? 0x90 : 0x80;
    const most: u32 = index === 1 && first === 0xed ? 0x9f : index === 1 && first === 0xf4 ? 0x8f : 0xbf;
    if (byte < least || byte > most) return 0;
  }
  for (let index: usize = 0; index < count; index++) target = writeByte(target, escapedByte(source + 4 * index));
  return 4 * count;
}

/** One character as `\u00e9`, or as a pair of those. */
function undoCodeUnits(source: usize, room: usize): usize {
  const first = room < 6 ? NOT_HEX : hexAt(source + 2, 4);
  if (first >= NOT_HEX || (first & 0xfc00) === 0xdc00) return 0;
  if ((first & 0xfc00) !== 0xd800) {
    writeCodePoint(first);
    return 6;
  }
  const second = room >= 12 && load<u16>(source + 6) === BACKSLASH_U ? hexAt(source + 8, 4) : NOT_HEX;
  if (second >> 10 !== 0xdc00 >> 10) return 0;
  writeCodePoint(0x10000 + ((first & 0x3ff) << 10) + (second & 0x3ff));
  return 12;
}

function writeCodePoint(point: u32): void {
  let following: u32 = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  target = writeByte(target, following === 0 ? point : (0xff80 >> following) | (point >> (6 * following)));
  while (following-- > 0) target = writeByte(target, 0x80 | ((point >> (6 * following)) & 0x3f));
}

function escapedByte(source: usize): u32 {
  return load<u16>(source) === BACKSLASH_X ? hexAt(source + 2, 2) : NOT_HEX;
}

function hexAt(start: usize, length: usize): u32 {
  let value: u32 = 0;
  for (let address = start; address < start + length; address++) {
    const digit = u32(byteAt(address)) - 0x30;
    const letter = (u32(byteAt(address)) | 0x20) - 0x61;
    if (digit > 9 && letter > 5) return NOT_HEX;
    value = (value << 4) | (digit <= 9 ? digit : letter + 10);
  }
  return value;
}
