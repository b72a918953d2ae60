// A format string is a list of steps, each a field and the literal text after it. The first has no field, and only the
// last may have no text. A step is six words, in the order of the offsets below.
import {
  LOG_STEP_WORDS,
  REQUEST_PARTS,
  SHAPE_LIST,
  SHAPE_NAME,
  SHAPE_NUMBER,
  SHAPE_QUOTED,
  SHAPE_TIME,
  SHAPE_WORD,
} from '../../constants';
import { byteAt, DOT, findByte, MINUS, SPACE, sameBytes } from '../bytes';
import { setSpan, spanEnd, spanStart } from '../spans';
import { DASH_SPACE, findUnescapedQuote, HTTP, isDigit, SPACE_DASH, trimEnd } from './log-fields';

export const STEP_BYTES: usize = 4 * LOG_STEP_WORDS;
/** Bounds the work on a line that almost matches in many ways. */
const MOST_RETRIES = 4096;
const COMMA_SPACE: u16 = 0x202c;
const SPACE_COLON: u16 = 0x3a20;

export function columnOf(step: usize): i32 {
  return load<i32>(step);
}

export function dividerOf(step: usize): i32 {
  return load<i32>(step, 4);
}

function shapeOf(step: usize): i32 {
  return load<i32>(step, 8);
}

function leastWidthOf(step: usize): usize {
  return load<usize>(step, 12);
}

function literalOf(step: usize): usize {
  return load<usize>(step, 16);
}

function literalLengthOf(step: usize): usize {
  return load<usize>(step, 20);
}

/** Whether a line matches, or with `mayGoOn` its start. Each field's text, as it is, goes to its first column. */
export function matchLine(
  steps: usize,
  stepsEnd: usize,
  start: usize,
  end: usize,
  spans: usize,
  stride: i32,
  mayGoOn: bool,
): bool {
  if (!hasLiteralAt(steps, start, end)) return false;
  let step = steps + STEP_BYTES;
  let fieldStart = start + literalLengthOf(steps);
  let from = leastEnd(step, fieldStart, end);
  for (let retries = 0; retries <= MOST_RETRIES; ) {
    const length = literalLengthOf(step);
    const fieldEnd = length === 0 ? endOfLastField(step, fieldStart, end) : findLiteral(step, from, end);
    if (fieldEnd + length <= end && fits(shapeOf(step), fieldStart, fieldEnd)) {
      setSpan(spans, columnOf(step) * stride, fieldStart, fieldEnd);
      fieldStart = fieldEnd + length;
      step += STEP_BYTES;
      if (step < stepsEnd) {
        from = leastEnd(step, fieldStart, end);
        continue;
      }
      if (mayGoOn || trimEnd(fieldStart, end) === fieldStart) return true;
    }
    // The nearest field before this one that could be longer tries its next end.
    do step -= STEP_BYTES;
    while (step > steps && (shapeOf(step) < SHAPE_WORD || literalLengthOf(step) === 0));
    if (step === steps) break;
    fieldStart = spanStart(spans, columnOf(step) * stride);
    from = spanEnd(spans, columnOf(step) * stride) + 1;
    retries++;
  }
  return false;
}

function leastEnd(step: usize, start: usize, end: usize): usize {
  if (dividerOf(step) !== REQUEST_PARTS || shapeOf(step) === SHAPE_QUOTED) return start + leastWidthOf(step);
  // A request without quotes goes on to its protocol, which is its third word.
  const protocol = findByte(findByte(start, end, SPACE) + 1, end, SPACE) + 1;
  return protocol + 4 < end && load<u32>(protocol) === HTTP ? protocol : start;
}

function endOfLastField(step: usize, start: usize, end: usize): usize {
  const shape = shapeOf(step);
  const endsAtSpace = shape === SHAPE_NUMBER || shape === SHAPE_TIME || shape === SHAPE_WORD;
  const textEnd = trimEnd(start, end);
  return endsAtSpace ? findByte(start + leastWidthOf(step), textEnd, SPACE) : textEnd;
}

/** Where the text after a field is, or `end`. */
function findLiteral(step: usize, from: usize, end: usize): usize {
  const shape = shapeOf(step);
  for (let address = from; address < end; address++) {
    address =
      shape === SHAPE_QUOTED ? findUnescapedQuote(address, end) : findByte(address, end, byteAt(literalOf(step)));
    if (hasLiteralAt(step, address, end) && !(shape === SHAPE_LIST && isBetweenItems(step, address))) return address;
  }
  return end;
}

function hasLiteralAt(step: usize, address: usize, end: usize): bool {
  return address + literalLengthOf(step) <= end && sameBytes(address, literalOf(step), literalLengthOf(step));
}

function isBetweenItems(step: usize, address: usize): bool {
  if (load<u16>(literalOf(step)) === COMMA_SPACE && literalLengthOf(step) > 1) return false;
  if (load<u16>(address) === COMMA_SPACE || load<u16>(address - 1) === COMMA_SPACE) return true;
  return isSpacedColon(address) || isSpacedColon(address - 2);
}

function isSpacedColon(address: usize): bool {
  return load<u16>(address) === SPACE_COLON && byteAt(address + 2) === SPACE;
}

function fits(shape: i32, start: usize, end: usize): bool {
  if (shape === SHAPE_WORD) return findByte(start, end, SPACE) === end;
  if (shape === SHAPE_TIME) return isDigit(start);
  if (shape === SHAPE_NAME)
    return end - start < 2 || (load<u16>(start) !== DASH_SPACE && load<u16>(end - 2) !== SPACE_DASH);
  if (shape !== SHAPE_NUMBER) return true;
  for (let address = start; address < end; address++) {
    if (!isDigit(address) && byteAt(address) !== DOT && byteAt(address) !== MINUS) return false;
  }
  return true;
}
