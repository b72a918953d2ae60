import { LINE_BAD, LINE_BLANK, LINE_PARSED, SYSLOG_SCRATCH_BYTES } from '../../constants';
import { setAt } from '../arrays';
import { byteAt, COLON, findAny, findByte, MINUS, QUOTE, SPACE, UPPER_T } from '../bytes';
import { setSpan } from '../spans';
import { findLineEnd, nextLineStart } from '../text/lines';
import { CLOSE_BRACKET, findUnescapedQuote, isDigit, OPEN_BRACKET, setField, trimEnd } from './log-fields';
import { clockStart, dayAt, priority, skipPriority, writeIsoTime, writeTwoDigits } from './syslog-time';

const TIME = 0;
const FACILITY = 1;
const SEVERITY = 2;
const HOST = 3;
const APP = 4;
const PID = 5;
const MESSAGE_ID = 6;
const DATA = 7;
const MESSAGE = 8;

// As the little-endian words that a load gives.
const VERSION_1: u16 = 0x2031;
const BYTE_ORDER_MARK: u32 = 0xbfbbef;

let lastDay = 0;

/** Splits lines of any form of syslog. `days` gets what `lastSyslogDay` would give after each line. */
export function scanSyslog(
  start: usize,
  end: usize,
  maxLines: i32,
  spans: usize,
  lineStarts: usize,
  outcomes: usize,
  scratch: usize,
  days: usize,
  previousDay: i32,
  latestDay: i32,
): i32 {
  let line = 0;
  let address = start;
  lastDay = previousDay;
  for (; address < end && line < maxLines; line++) {
    const lineEnd = findLineEnd(address, end);
    const room = scratch + usize(line) * SYSLOG_SCRATCH_BYTES;
    const isParsed = splitLine(address, lineEnd, spans + (usize(line) << 3), maxLines, room, latestDay);
    setAt<usize>(lineStarts, line, address);
    setAt<u8>(
      outcomes,
      line,
      u8(isParsed ? LINE_PARSED : trimEnd(address, lineEnd) === address ? LINE_BLANK : LINE_BAD),
    );
    setAt<i32>(days, line, lastDay);
    address = nextLineStart(lineEnd, end);
  }
  setAt<usize>(lineStarts, line, address);
  return line;
}

function splitLine(start: usize, end: usize, spans: usize, stride: i32, scratch: usize, latestDay: i32): bool {
  const header = skipPriority(start);
  setNumber(spans, FACILITY * stride, priority >> 3, scratch);
  setNumber(spans, SEVERITY * stride, priority < 0 ? -1 : priority & 7, scratch + 2);
  if (load<u16>(header) === VERSION_1) return splitStructured(header + 2, end, spans, stride);

  const day = isDigit(header) ? 0 : dayAt(header, end, lastDay, latestDay);
  const timeEnd = findByte(day === 0 ? header : clockStart, end, SPACE);
  if (day !== 0) {
    lastDay = day;
    setSpan(spans, TIME * stride, scratch + 4, writeIsoTime(day, end, scratch + 4));
  } else if (isIsoTime(header, timeEnd)) {
    setSpan(spans, TIME * stride, header, timeEnd);
  } else {
    return false;
  }
  if (timeEnd + 1 >= end) return false;
  splitTraditional(timeEnd + 1, end, spans, stride);
  return true;
}

/** `host app[pid]: message`, in which the host or the tag may be missing. */
function splitTraditional(start: usize, end: usize, spans: usize, stride: i32): void {
  const hostEnd = findByte(start, end, SPACE);
  // An IPv6 address may end with two colons.
  const hasHost = byteAt(hostEnd - 1) !== COLON || byteAt(hostEnd - 2) === COLON;
  const tag = hasHost ? min(hostEnd + 1, end) : start;
  const wordEnd = findByte(tag, end, SPACE);
  const nameEnd = findAny(tag, wordEnd, OPEN_BRACKET, COLON, COLON);
  const pidEnd = byteAt(nameEnd) === OPEN_BRACKET ? findByte(nameEnd, wordEnd, CLOSE_BRACKET) : wordEnd;
  const hasPid = pidEnd < wordEnd && nameEnd > tag;
  const hasTag = hasPid || (wordEnd > tag && byteAt(wordEnd - 1) === COLON);
  let message = hasPid ? pidEnd + 1 + usize(byteAt(pidEnd + 1) === COLON) : hasTag ? wordEnd : tag;
  if (hasTag && byteAt(message) === SPACE) message++;
  setField(spans, HOST * stride, hasHost ? start : 0, hasHost ? hostEnd : 0);
  setField(spans, APP * stride, hasTag ? tag : 0, hasPid ? nameEnd : hasTag ? wordEnd - 1 : 0);
  setField(spans, PID * stride, hasPid ? nameEnd + 1 : 0, hasPid ? pidEnd : 0);
  setSpan(spans, MESSAGE_ID * stride, 0, 0);
  setSpan(spans, DATA * stride, 0, 0);
  setSpan(spans, MESSAGE * stride, message, end);
}

/** RFC 5424, after its version: `time host app pid id [data] message`. */
function splitStructured(start: usize, end: usize, spans: usize, stride: i32): bool {
  let wordEnd = findByte(start, end, SPACE);
  if (!isIsoTime(start, wordEnd) && (wordEnd !== start + 1 || byteAt(start) !== MINUS)) return false;
  setField(spans, TIME * stride, start, wordEnd);
  for (let field = HOST; field <= MESSAGE_ID; field++) {
    const word = wordEnd + 1;
    wordEnd = findByte(word, end, SPACE);
    if (wordEnd >= end) return false;
    setField(spans, field * stride, word, wordEnd);
  }
  const data = wordEnd + 1;
  const dataEnd = byteAt(data) === MINUS ? data + 1 : skipElements(data, end);
  if (dataEnd === data || dataEnd > end || (dataEnd < end && byteAt(dataEnd) !== SPACE)) return false;
  setField(spans, DATA * stride, data, dataEnd);
  const message = dataEnd + ((load<u32>(dataEnd + 1) & 0xffffff) === BYTE_ORDER_MARK ? 4 : 1);
  setSpan(spans, MESSAGE * stride, dataEnd < end ? message : 0, dataEnd < end ? end : 0);
  return true;
}

/** Goes past `end` if an element is not closed. */
function skipElements(start: usize, end: usize): usize {
  let address = start;
  while (address < end && byteAt(address) === OPEN_BRACKET) {
    address = findAny(address, end, QUOTE, CLOSE_BRACKET, CLOSE_BRACKET);
    while (byteAt(address) === QUOTE) {
      address = findAny(findUnescapedQuote(address + 1, end) + 1, end, QUOTE, CLOSE_BRACKET, CLOSE_BRACKET);
    }
    address++;
  }
  return address;
}

function isIsoTime(start: usize, end: usize): bool {
  return end - start >= 19 && isDigit(start) && byteAt(start + 4) === MINUS && byteAt(start + 10) === UPPER_T;
}

/** As text, since every field is a span. A negative number is a null. */
function setNumber(spans: usize, index: i32, value: i32, scratch: usize): void {
  if (value < 0) setSpan(spans, index, 0, 0);
  else setSpan(spans, index, scratch + usize(value < 10), writeTwoDigits(scratch, value));
}
