// Each of these fills `values` from spans and clears the `validity` bit of each null. It lists the rows that it could
// not read in `unusual`, and gives their number.
import { DOUBLE, FLOAT, INT, LONG } from '../../constants';
import { clearBit, clearBitIf, getAt, keepLoads, setAt } from '../arrays';
import { spanEnd, spanStart } from '../spans';
import { parseDouble, parseFloat32, parseInteger, UNUSUAL_INTEGER } from './parse-number';
import { parseIsoTime, parseLogTime } from './parse-time';

const LOG_TIME = -1;
const ISO_TIME = -2;
// The words as little-endian loads give them.
const TRUE: u32 = 0x65757274;
const FALSE: u64 = 0x65736c6166;

export function parseColumn(type: i32, spans: usize, count: i32, values: usize, validity: usize, unusual: usize): i32 {
  if (type === INT) return parseAll(INT, spans, count, values, 0, validity, unusual);
  if (type === LONG) return parseAll(LONG, spans, count, values, 0, validity, unusual);
  if (type === FLOAT) return parseAll(FLOAT, spans, count, values, 0, validity, unusual);
  return parseAll(DOUBLE, spans, count, values, 0, validity, unusual);
}

/** Reads `true` and `false` in any case, which is every spelling that there is, into a bitmap. */
export function parseBooleans(spans: usize, count: i32, values: usize, validity: usize, unusual: usize): i32 {
  let unusualCount = 0;
  memory.fill(values, 0xff, usize(count + 7) >> 3);
  for (let row = 0; row < count; row++) {
    const start = spanStart(spans, row);
    const length = spanEnd(spans, row) - start;
    const lowerCase = load<u64>(start) | 0x2020202020;
    if (length === 4 && u32(lowerCase) === TRUE) continue;
    clearBit(values, row);
    if (start === 0) clearBit(validity, row);
    else if (length !== 5 || (lowerCase & 0xffffffffff) !== FALSE) setAt<i32>(unusual, unusualCount++, row);
  }
  return unusualCount;
}

export function parseLogTimes(spans: usize, count: i32, instants: usize, validity: usize, unusual: usize): i32 {
  return parseAll(LOG_TIME, spans, count, instants, 0, validity, unusual);
}

export function parseIsoTimes(
  spans: usize,
  count: i32,
  instants: usize,
  offsets: usize,
  validity: usize,
  unusual: usize,
): i32 {
  memory.fill(offsets, 0, usize(count) << 1);
  return parseAll(ISO_TIME, spans, count, instants, offsets, validity, unusual);
}

/** Inlined with a constant `type`, so each caller gets a loop without the dispatch. */
function parseAll(
  type: i32,
  spans: usize,
  count: i32,
  values: usize,
  offsets: usize,
  validity: usize,
  unusual: usize,
): i32 {
  let unusualCount = 0;
  memory.fill(values, 0, usize(count) << (type === INT || type === FLOAT ? 2 : 3));
  const presentCount = listPresent(spans, count, validity, unusual);
  for (let index = 0; index < presentCount; index++) {
    const row = getAt<i32>(unusual, index);
    if (!parseOne(type, spanStart(spans, row), spanEnd(spans, row), values, offsets, row))
      setAt<i32>(unusual, unusualCount++, row);
  }
  return unusualCount;
}

/** Lists the rows that are not null, with no branch, and on the way draws their text into the cache. */
function listPresent(spans: usize, count: i32, validity: usize, rows: usize): i32 {
  let found = 0;
  let touched: u32 = 0;
  for (let row = 0; row < count; row++) {
    const start = spanStart(spans, row);
    touched ^= load<u32>(start);
    clearBitIf(validity, row, start === 0);
    setAt<i32>(rows, found, row);
    found += i32(start !== 0);
  }
  keepLoads(touched);
  return found;
}

function parseOne(type: i32, start: usize, end: usize, values: usize, offsets: usize, row: i32): bool {
  if (type === FLOAT) {
    const float = parseFloat32(start, end);
    setAt<f32>(values, row, float);
    return !isNaN(float);
  }
  if (type === DOUBLE) {
    const double = parseDouble(start, end);
    setAt<f64>(values, row, double);
    return !isNaN(double);
  }
  let integer: i64;
  if (type === LOG_TIME) integer = parseLogTime(start, end);
  else if (type === ISO_TIME) integer = parseIsoTime(start, end, offsets + (usize(row) << 1));
  else integer = parseInteger(start, end);
  if (type === INT) setAt<i32>(values, row, i32(integer));
  else setAt<i64>(values, row, integer);
  return type === INT ? integer === i64(i32(integer)) : integer !== UNUSUAL_INTEGER;
}
