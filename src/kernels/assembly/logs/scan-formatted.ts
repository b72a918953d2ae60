import {
  JSON_ESCAPES,
  LINE_BAD,
  LINE_BLANK,
  LINE_HAS_EXTRA,
  LINE_PARSED,
  NO_ESCAPES,
  REQUEST_PARTS,
} from '../../constants';
import { setAt } from '../arrays';
import { findByte } from '../bytes';
import { setSpan, spanEnd, spanStart } from '../spans';
import { findLineEnd, nextLineStart } from '../text/lines';
import { BACKSLASH, setField, splitRequest, trimEnd } from './log-fields';
import { columnOf, dividerOf, matchLine, STEP_BYTES } from './match-steps';
import { unescapeSpan } from './unescape';

/** Splits lines by the steps of a format string. `scratch` is as long as the text. */
export function scanFormatted(
  start: usize,
  end: usize,
  maxLines: i32,
  spans: usize,
  lineStarts: usize,
  outcomes: usize,
  scratch: usize,
  steps: usize,
  stepCount: i32,
  escapes: i32,
): i32 {
  const stepsEnd = steps + usize(stepCount) * STEP_BYTES;
  let line = 0;
  let address = start;
  let unused = scratch;
  // Most blocks have few escapes or none, so one search serves many lines.
  let backslash = escapes === NO_ESCAPES ? end : findByte(start, end, BACKSLASH);
  for (; address < end && line < maxLines; line++) {
    const lineEnd = findLineEnd(address, end);
    const lineSpans = spans + (usize(line) << 3);
    const outcome = outcomeOf(steps, stepsEnd, address, lineEnd, lineSpans, maxLines);
    if (outcome === LINE_PARSED || outcome === LINE_HAS_EXTRA) {
      for (let step = steps + STEP_BYTES; step < stepsEnd; step += STEP_BYTES) {
        const index = columnOf(step) * maxLines;
        if (backslash < lineEnd) unused = unescapeSpan(lineSpans, index, escapes, unused);
        settleField(lineSpans, index, maxLines, dividerOf(step), escapes === JSON_ESCAPES);
      }
    }
    if (backslash < lineEnd) backslash = findByte(lineEnd, end, BACKSLASH);
    setAt<usize>(lineStarts, line, address);
    setAt<u8>(outcomes, line, u8(outcome));
    address = nextLineStart(lineEnd, end);
  }
  setAt<usize>(lineStarts, line, address);
  return line;
}

function outcomeOf(steps: usize, stepsEnd: usize, start: usize, end: usize, spans: usize, stride: i32): i32 {
  if (trimEnd(start, end) === start) return LINE_BLANK;
  if (matchLine(steps, stepsEnd, start, end, spans, stride, false)) return LINE_PARSED;
  return matchLine(steps, stepsEnd, start, end, spans, stride, true) ? LINE_HAS_EXTRA : LINE_BAD;
}

/** Makes nulls of the dashes, and divides a field that stands for several columns. */
function settleField(spans: usize, index: i32, stride: i32, divider: i32, isEmptyNull: bool): void {
  const isNull = isEmptyNull && spanStart(spans, index) === spanEnd(spans, index);
  const start: usize = isNull ? 0 : spanStart(spans, index);
  const end: usize = isNull ? 0 : spanEnd(spans, index);
  if (divider === 0) {
    setField(spans, index, start, end);
  } else if (divider !== REQUEST_PARTS) {
    const middle = findByte(start, end, u8(divider));
    setField(spans, index, start, middle);
    setSpan(spans, index + stride, middle < end ? middle : 0, middle < end ? end : 0);
  } else if (isNull) {
    for (let part = 0; part < 3; part++) setSpan(spans, index + part * stride, 0, 0);
  } else {
    splitRequest(start, end, spans, index, stride);
  }
}
