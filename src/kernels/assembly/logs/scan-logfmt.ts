import { JSON_ESCAPES, LINE_BAD, LINE_BLANK, LINE_HAS_EXTRA, LINE_PARSED } from '../../constants';
import { setAt } from '../arrays';
import { byteAt, findAny, QUOTE, SPACE, sameBytes } from '../bytes';
import { setSpan, spanEnd, spanStart } from '../spans';
import { findLineEnd, nextLineStart } from '../text/lines';
import { findUnescapedQuote, trimEnd } from './log-fields';
import { unescapeSpan } from './unescape';

const TAB: u8 = 0x09;
const EQUALS: u8 = 0x3d;
/** The value of a key that stands alone. */
const TRUE = memory.data<u8>([0x74, 0x72, 0x75, 0x65]);
const NULL: u32 = 0x6c6c756e;

let unused: usize = 0;

/**
 * Splits lines of `key=value key="two words"` into a column for each of the spans in `keys`. One more column has the
 * first key that is not among those, or is there twice. `scratch` is as long as the text.
 */
export function scanLogfmt(
  start: usize,
  end: usize,
  maxLines: i32,
  spans: usize,
  lineStarts: usize,
  outcomes: usize,
  scratch: usize,
  keys: usize,
  keyCount: i32,
  needsPairFirst: bool,
): i32 {
  let line = 0;
  let address = start;
  unused = scratch;
  for (; address < end && line < maxLines; line++) {
    const lineEnd = findLineEnd(address, end);
    const lineSpans = spans + (usize(line) << 3);
    for (let column = 0; column <= keyCount; column++) setSpan(lineSpans, column * maxLines, 0, 0);
    const textEnd = trimEnd(address, lineEnd);
    let outcome = textEnd === address ? LINE_BLANK : LINE_BAD;
    if (outcome === LINE_BAD && (!needsPairFirst || byteAt(endOfKey(address, textEnd)) === EQUALS))
      outcome = splitLine(address, textEnd, lineSpans, maxLines, keys, keyCount);
    setAt<usize>(lineStarts, line, address);
    setAt<u8>(outcomes, line, u8(outcome));
    address = nextLineStart(lineEnd, end);
  }
  setAt<usize>(lineStarts, line, address);
  return line;
}

function splitLine(start: usize, end: usize, spans: usize, stride: i32, keys: usize, keyCount: i32): i32 {
  let hasPair = false;
  let column = -1;
  for (let key = skipBlanks(start, end); key < end; ) {
    const keyEnd = endOfKey(key, end);
    if (keyEnd === key || byteAt(keyEnd) === QUOTE) return LINE_BAD;
    const hasValue = byteAt(keyEnd) === EQUALS;
    const isQuoted = hasValue && byteAt(keyEnd + 1) === QUOTE;
    const valueEnd = isQuoted ? findUnescapedQuote(keyEnd + 2, end) + 1 : findAny(keyEnd, end, SPACE, TAB, TAB);
    if (valueEnd > end || byteAt(valueEnd) > SPACE) return LINE_BAD;
    hasPair = hasPair || hasValue;

    column = findKey(keys, keyCount, column + 1, key, keyEnd - key);
    const isExtra = column === keyCount || spanStart(spans, column * stride) !== 0;
    if (isExtra && spanStart(spans, keyCount * stride) === 0) setSpan(spans, keyCount * stride, key, keyEnd);
    if (column < keyCount) {
      if (hasValue) setValue(spans, column * stride, keyEnd + 1, valueEnd, isQuoted);
      else setSpan(spans, column * stride, TRUE, TRUE + 4);
    }
    key = skipBlanks(valueEnd, end);
  }
  if (!hasPair) return LINE_BAD;
  return spanStart(spans, keyCount * stride) === 0 ? LINE_PARSED : LINE_HAS_EXTRA;
}

function setValue(spans: usize, index: i32, start: usize, end: usize, isQuoted: bool): void {
  if (isQuoted) {
    setSpan(spans, index, start + 1, end - 1);
    unused = unescapeSpan(spans, index, JSON_ESCAPES, unused);
  } else if (end > start && (end - start !== 4 || load<u32>(start) !== NULL)) {
    setSpan(spans, index, start, end);
  }
}

/** Keys mostly come in the same order, so the search starts at a guess. Gives `keyCount` if the key is not there. */
function findKey(keys: usize, keyCount: i32, guess: i32, key: usize, length: usize): i32 {
  for (let tried = 0, column = guess; tried < keyCount; tried++, column++) {
    if (column >= keyCount) column = 0;
    const known = spanStart(keys, column);
    if (spanEnd(keys, column) - known === length && sameBytes(known, key, length)) return column;
  }
  return keyCount;
}

function endOfKey(start: usize, end: usize): usize {
  let address = start;
  while (address < end && byteAt(address) > SPACE && byteAt(address) !== EQUALS && byteAt(address) !== QUOTE) address++;
  return address;
}

function skipBlanks(start: usize, end: usize): usize {
  let address = start;
  while (address < end && byteAt(address) <= SPACE) address++;
  return address;
}
