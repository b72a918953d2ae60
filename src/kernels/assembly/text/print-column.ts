// Each of these prints the rows of a column into `text`, and gives each its span.
import { FLOAT, LONG } from '../../constants';
import { getAt, getBit, isValid, setAt } from '../arrays';
import { COLON, DOT, MINUS, PLUS, UPPER_T, UPPER_Z, writeByte } from '../bytes';
import { setSpan } from '../spans';
import { dateOf, floorDivide, MILLISECONDS_PER_DAY } from './calendar';
import { digitCount, printDigits, printInteger, printShortest } from './print-number';

const TRUE_FALSE = memory.data<u8>([0x74, 0x72, 0x75, 0x65, 0x66, 0x61, 0x6c, 0x73, 0x65]);

export function printBooleans(values: usize, validity: usize, count: i32, spans: usize): void {
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) setSpan(spans, row, 0, 0);
    else if (getBit(values, row)) setSpan(spans, row, TRUE_FALSE, TRUE_FALSE + 4);
    else setSpan(spans, row, TRUE_FALSE + 4, TRUE_FALSE + 9);
  }
}

/**
 * Prints the `count` rows that are in `unusual`, which are those that print-short.ts left, or all if they are floats.
 * Lists there the ones that it leaves to JavaScript, and gives their number.
 */
export function printNumbers(
  type: i32,
  values: usize,
  validity: usize,
  count: i32,
  text: usize,
  spans: usize,
  unusual: usize,
): i32 {
  let unusualCount = 0;
  let start = text;
  for (let index = 0; index < count; index++) {
    const row = type === FLOAT ? index : getAt<i32>(unusual, index);
    setSpan(spans, row, 0, 0);
    if (!isValid(validity, row)) continue;
    let end: usize;
    if (type === LONG) end = printInteger(getAt<i64>(values, row), start);
    else {
      const value = type === FLOAT ? f64(getAt<f32>(values, row)) : getAt<f64>(values, row);
      end = printShortest(value, type === FLOAT, start);
    }
    if (end === 0) {
      setAt<i32>(unusual, unusualCount++, row);
    } else {
      setSpan(spans, row, start, end);
      start = end;
    }
  }
  return unusualCount;
}

/** `2024-03-01T00:30:00.000+05:30`. Without `offsets`, which are in minutes, the times are in UTC. */
export function printTimes(
  instants: usize,
  offsets: usize,
  validity: usize,
  count: i32,
  text: usize,
  spans: usize,
): void {
  let start = text;
  for (let row = 0; row < count; row++) {
    setSpan(spans, row, 0, 0);
    if (!isValid(validity, row)) continue;
    const offset = offsets === 0 ? 0 : i32(getAt<i16>(offsets, row));
    const local = getAt<i64>(instants, row) + i64(offset) * 60000;
    const days = floorDivide(local, MILLISECONDS_PER_DAY);
    const end = printOffset(offset, printClock(u32(local - days * MILLISECONDS_PER_DAY), printDate(days, start)));
    setSpan(spans, row, start, end);
    start = end;
  }
}

function printDate(days: i64, target: usize): usize {
  const date = dateOf(days);
  const year = u64(abs(date >> 9));
  let address = printDigits(year, max(digitCount(year), 4), date < 0 ? writeByte(target, MINUS) : target);
  address = printDigits(u64(date >> 5) & 15, 2, writeByte(address, MINUS));
  return printDigits(u64(date) & 31, 2, writeByte(address, MINUS));
}

function printClock(milliseconds: u32, target: usize): usize {
  let address = printDigits(milliseconds / 3600000, 2, writeByte(target, UPPER_T));
  address = printDigits((milliseconds / 60000) % 60, 2, writeByte(address, COLON));
  address = printDigits((milliseconds / 1000) % 60, 2, writeByte(address, COLON));
  return printDigits(milliseconds % 1000, 3, writeByte(address, DOT));
}

function printOffset(minutes: i32, target: usize): usize {
  if (minutes === 0) return writeByte(target, UPPER_Z);
  const address = printDigits(u32(abs(minutes)) / 60, 2, writeByte(target, minutes < 0 ? MINUS : PLUS));
  return printDigits(u32(abs(minutes)) % 60, 2, writeByte(address, COLON));
}
