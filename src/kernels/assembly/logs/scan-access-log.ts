import { LINE_BAD, LINE_BLANK, LINE_HAS_EXTRA, LINE_PARSED, LOG_FIELD_COUNT, SERVER_ESCAPES } from '../../constants';
import { setAt } from '../arrays';
import { byteAt, findAny, findByte, MINUS, QUOTE, SPACE, ZERO } from '../bytes';
import { setSpan } from '../spans';
import { findLineEnd, nextLineStart } from '../text/lines';
import {
  BACKSLASH,
  CLOSE_BRACKET,
  DASH_SPACE,
  OPEN_BRACKET,
  SPACE_DASH,
  setField,
  splitRequest,
  trimEnd,
} from './log-fields';
import { unescapeSpan } from './unescape';

const IP = 0;
const IDENT = 1;
const USER = 2;
const TIME = 3;
const METHOD = 4;
const STATUS = 7;
const SIZE = 8;
const REFERRER = 9;
const AGENT = 10;

// Text of two to four bytes, as the little-endian word that a load gives.
const SPACE_QUOTE: u16 = 0x2220;
const QUOTE_SPACE: u16 = 0x2022;

let sawEscape = false;

/** Splits lines of `ip ident user [time] "request" status bytes "referrer" "agent"`. `scratch` is as long as the text. */
export function scanAccessLog(
  start: usize,
  end: usize,
  maxLines: i32,
  spans: usize,
  lineStarts: usize,
  outcomes: usize,
  scratch: usize,
  needsAgent: bool,
): i32 {
  let unused = scratch;
  let line = 0;
  let address = start;
  for (; address < end && line < maxLines; line++) {
    const lineEnd = findLineEnd(address, end);
    const lineSpans = spans + (usize(line) << 3);
    sawEscape = false;
    const outcome = splitLine(address, trimEnd(address, lineEnd), needsAgent, lineSpans, maxLines);
    if (sawEscape && outcome !== LINE_BAD) {
      for (let field = METHOD; field < LOG_FIELD_COUNT; field++) {
        unused = unescapeSpan(lineSpans, field * maxLines, SERVER_ESCAPES, unused);
      }
    }
    setAt<usize>(lineStarts, line, address);
    setAt<u8>(outcomes, line, u8(outcome));
    address = nextLineStart(lineEnd, end);
  }
  setAt<usize>(lineStarts, line, address);
  return line;
}

function splitLine(start: usize, end: usize, needsAgent: bool, spans: usize, stride: i32): i32 {
  if (start === end) return LINE_BLANK;
  const ipEnd = findByte(start, end, SPACE);
  const identEnd = findByte(ipEnd + 1, end, SPACE);
  // A user's name may hold spaces, so the bracket ends it.
  const timeOpen = findByte(identEnd + 2, end, OPEN_BRACKET);
  const timeClose = findByte(timeOpen, end, CLOSE_BRACKET);
  if (ipEnd === start || timeClose + 3 >= end) return LINE_BAD;
  if (byteAt(timeOpen - 1) !== SPACE || load<u16>(timeClose + 1) !== SPACE_QUOTE) return LINE_BAD;
  // A dash among the user's words is an ident or a user, shifted by a field that this format does not have.
  const hasShifted = load<u16>(identEnd + 1) === DASH_SPACE || load<u16>(timeOpen - 3) === SPACE_DASH;
  if (hasShifted && timeOpen - identEnd > 3) return LINE_BAD;
  setField(spans, IP * stride, start, ipEnd);
  setField(spans, IDENT * stride, ipEnd + 1, identEnd);
  setField(spans, USER * stride, identEnd + 1, timeOpen - 1);
  setField(spans, TIME * stride, timeOpen + 1, timeClose);

  const requestEnd = findClosingQuote(timeClose + 3, end);
  if (requestEnd + 2 >= end || load<u16>(requestEnd) !== QUOTE_SPACE) return LINE_BAD;
  splitRequest(timeClose + 3, requestEnd, spans, METHOD * stride, stride);

  const statusEnd = skipNumber(requestEnd + 2, end);
  if (statusEnd === requestEnd + 2 || statusEnd >= end || byteAt(statusEnd) !== SPACE) return LINE_BAD;
  const sizeEnd = skipNumber(statusEnd + 1, end);
  if (sizeEnd === statusEnd + 1 || (sizeEnd < end && byteAt(sizeEnd) !== SPACE)) return LINE_BAD;
  setField(spans, STATUS * stride, requestEnd + 2, statusEnd);
  setField(spans, SIZE * stride, statusEnd + 1, sizeEnd);

  const agentEnd = splitReferrerAndAgent(sizeEnd, end, spans, stride);
  if (agentEnd !== 0) return agentEnd === end ? LINE_PARSED : LINE_HAS_EXTRA;
  if (needsAgent) return LINE_BAD;
  setSpan(spans, REFERRER * stride, 0, 0);
  setSpan(spans, AGENT * stride, 0, 0);
  return sizeEnd === end ? LINE_PARSED : LINE_HAS_EXTRA;
}

/** The address after the agent's closing quote, or 0 if the two fields are not there. */
function splitReferrerAndAgent(start: usize, end: usize, spans: usize, stride: i32): usize {
  if (start >= end || load<u16>(start) !== SPACE_QUOTE) return 0;
  const referrerEnd = findClosingQuote(start + 2, end);
  if (referrerEnd + 3 >= end || load<u16>(referrerEnd + 1) !== SPACE_QUOTE) return 0;
  const agentEnd = findClosingQuote(referrerEnd + 3, end);
  if (agentEnd >= end) return 0;
  setField(spans, REFERRER * stride, start + 2, referrerEnd);
  setField(spans, AGENT * stride, referrerEnd + 3, agentEnd);
  return agentEnd + 1;
}

/** Skips a dash, or up to 16 digits. */
function skipNumber(start: usize, end: usize): usize {
  const notDigits = i8x16.gt_u(i8x16.sub(v128.load(start), i8x16.splat(i8(ZERO))), i8x16.splat(9));
  return min(start + usize(byteAt(start) === MINUS ? 1 : ctz(i8x16.bitmask(notDigits) | 0x10000)), end);
}

function findClosingQuote(start: usize, end: usize): usize {
  let address = findAny(start, end, QUOTE, BACKSLASH, BACKSLASH);
  while (address < end && byteAt(address) === BACKSLASH) {
    sawEscape = true;
    address = findAny(address + 2, end, QUOTE, BACKSLASH, BACKSLASH);
  }
  return address;
}
