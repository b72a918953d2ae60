// Each of these fills `values` from spans, with zeros for nulls. It lists the rows that it could not read in `unusual`,
// and gives their number.
import { FLOAT, INT } from '../../constants';
import { clearBit, getAt, setAt } from '../arrays';
import { spanEnd, spanStart } from '../spans';
import { parseDouble, parseInteger, toFloat, UNUSUAL_INTEGER } from './parse-number';
import { parseIsoTime, parseLogTime } from './parse-time';

// The words as little-endian loads give them.
const TRUE: u32 = 0x65757274;
const FALSE: u64 = 0x65736c6166;

/** Reads only the `count` rows that are in `unusual` already, which are those that parse-short.ts left. */
export function parseIntegers(type: i32, spans: usize, count: i32, values: usize, unusual: usize): i32 {
  let unusualCount = 0;
  for (let index = 0; index < count; index++) {
    const row = getAt<i32>(unusual, index);
    const start = spanStart(spans, row);
    const integer = start === 0 ? 0 : parseInteger(start, spanEnd(spans, row));
    if (type === INT) setAt<i32>(values, row, i32(integer));
    else setAt<i64>(values, row, integer);
    const isRead = type === INT ? integer === i64(i32(integer)) : integer !== UNUSUAL_INTEGER;
    if (!isRead) setAt<i32>(unusual, unusualCount++, row);
  }
  return unusualCount;
}

/** The same for floats and doubles. */
export function parseFractions(type: i32, spans: usize, count: i32, values: usize, unusual: usize): i32 {
  let unusualCount = 0;
  for (let index = 0; index < count; index++) {
    const row = getAt<i32>(unusual, index);
    const start = spanStart(spans, row);
    const double = start === 0 ? 0 : parseDouble(start, spanEnd(spans, row));
    if (type === FLOAT) setAt<f32>(values, row, toFloat(double));
    else setAt<f64>(values, row, double);
    if (type === FLOAT ? isNaN(toFloat(double)) : isNaN(double)) setAt<i32>(unusual, unusualCount++, row);
  }
  return unusualCount;
}

/** Reads `true` and `false` in any case, which is every spelling that there is, into a bitmap. */
export function parseBooleans(spans: usize, count: i32, values: usize, unusual: usize): i32 {
  let unusualCount = 0;
  memory.fill(values, 0xff, usize(count + 7) >> 3);
  for (let row = 0; row < count; row++) {
    const start = spanStart(spans, row);
    const length = spanEnd(spans, row) - start;
    const lowerCase = load<u64>(start) | 0x2020202020;
    if (length === 4 && u32(lowerCase) === TRUE) continue;
    clearBit(values, row);
    if (start !== 0 && (length !== 5 || (lowerCase & 0xffffffffff) !== FALSE)) setAt<i32>(unusual, unusualCount++, row);
  }
  return unusualCount;
}

export function parseLogTimes(spans: usize, count: i32, instants: usize, unusual: usize): i32 {
  return parseTimes(true, spans, count, instants, 0, unusual);
}

export function parseIsoTimes(spans: usize, count: i32, instants: usize, offsets: usize, unusual: usize): i32 {
  memory.fill(offsets, 0, usize(count) << 1);
  return parseTimes(false, spans, count, instants, offsets, unusual);
}

function parseTimes(isLog: bool, spans: usize, count: i32, instants: usize, offsets: usize, unusual: usize): i32 {
  let unusualCount = 0;
  for (let row = 0; row < count; row++) {
    const start = spanStart(spans, row);
    const end = spanEnd(spans, row);
    let instant: i64 = 0;
    if (start !== 0) instant = isLog ? parseLogTime(start, end) : parseIsoTime(start, end, offsets + (usize(row) << 1));
    setAt<i64>(instants, row, instant);
    if (instant === UNUSUAL_INTEGER) setAt<i32>(unusual, unusualCount++, row);
  }
  return unusualCount;
}
