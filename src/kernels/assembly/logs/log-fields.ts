// Every scanner of logs splits whole lines and gives their number. `spans` gets a column of `maxLines` spans for each
// field, `outcomes` a byte a line, and `lineStarts` one entry more than there are lines. A field that is not in the text
// as it stands, such as one with escapes, is written to `scratch`.
import { byteAt, findAny, MINUS, QUOTE, SPACE, ZERO } from '../bytes';
import { setSpan } from '../spans';

export const BACKSLASH: u8 = 0x5c;
export const OPEN_BRACKET: u8 = 0x5b;
export const CLOSE_BRACKET: u8 = 0x5d;
// Text of two to four bytes, as the little-endian word that a load gives.
export const SPACE_DASH: u16 = 0x2d20;
export const DASH_SPACE: u16 = 0x202d;
export const HTTP: u32 = 0x50545448;

/** A lone dash is a null. */
export function setField(spans: usize, index: i32, start: usize, end: usize): void {
  const isDash = i32(end - start === 1) & i32(byteAt(start) === MINUS);
  setSpan(spans, index, select<usize>(0, start, isDash), select<usize>(0, end, isDash));
}

/**
 * Sets the method, the URL and the protocol, from `index` on. A request that is not `METHOD url protocol`, such as a
 * stray TLS handshake, is kept whole as the URL.
 */
export function splitRequest(start: usize, end: usize, spans: usize, index: i32, stride: i32): void {
  let methodEnd = start;
  while (u32(byteAt(methodEnd)) - 0x41 < 26 || byteAt(methodEnd) === MINUS) methodEnd++;
  const hasMethod = methodEnd > start && methodEnd < end && byteAt(methodEnd) === SPACE;
  const urlStart = hasMethod ? methodEnd + 1 : start;
  // Nearly every protocol has eight characters, as HTTP/1.1 does.
  let lastWord = end - 8;
  if (lastWord <= urlStart || byteAt(lastWord - 1) !== SPACE || load<u32>(lastWord) !== HTTP) {
    for (lastWord = end; lastWord > urlStart && byteAt(lastWord - 1) !== SPACE; ) lastWord--;
  }
  const hasProtocol = hasMethod && lastWord > urlStart && load<u32>(lastWord) === HTTP;
  setSpan(spans, index, hasMethod ? start : 0, hasMethod ? methodEnd : 0);
  setField(spans, index + stride, urlStart, hasProtocol ? lastWord - 1 : end);
  setSpan(spans, index + 2 * stride, hasProtocol ? lastWord : 0, hasProtocol ? end : 0);
}

export function trimEnd(start: usize, end: usize): usize {
  let address = end;
  while (address > start && byteAt(address - 1) <= SPACE) address--;
  return address;
}

export function isDigit(address: usize): bool {
  return u32(byteAt(address)) - u32(ZERO) <= 9;
}

/** The first quote that no backslash escapes, or `end`. */
export function findUnescapedQuote(start: usize, end: usize): usize {
  let address = findAny(start, end, QUOTE, BACKSLASH, BACKSLASH);
  while (address < end && byteAt(address) === BACKSLASH)
    address = findAny(address + 2, end, QUOTE, BACKSLASH, BACKSLASH);
  return address;
}
