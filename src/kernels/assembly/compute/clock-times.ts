// Arrow's times of day, to and from `09:05:00.250`. A time counts units of so many `decimals` of a second, and from
// six of those on it is a long.
import { getAt, isValid, setAt } from '../arrays';
import { byteAt, COLON, DOT, findByte, MINUS, writeByte, ZERO } from '../bytes';
import { digitCount, printDigits } from '../text/print-number';

/** A fraction has as many thousandths, millionths or billionths as it takes. */
export function printClockTimes(
  values: usize,
  validity: usize,
  count: i32,
  offsets: usize,
  text: usize,
  decimals: i32,
): void {
  const perSecond = u64(10) ** u64(decimals);
  let end = text;
  for (let row = 0; row < count; row++) {
    setAt<usize>(offsets, row, end - text);
    if (!isValid(validity, row)) continue;
    const time = decimals < 6 ? i64(getAt<i32>(values, row)) : getAt<i64>(values, row);
    if (time < 0) end = writeByte(end, MINUS);
    const seconds = u64(abs(time)) / perSecond;
    end = printDigits(seconds / 3600, max(2, digitCount(seconds / 3600)), end);
    end = printDigits((seconds / 60) % 60, 2, writeByte(end, COLON));
    end = printDigits(seconds % 60, 2, writeByte(end, COLON));
    let fraction = u64(abs(time)) % perSecond;
    let digits = decimals;
    for (; digits > 0 && fraction % 1000 === 0; digits -= 3) fraction /= 1000;
    if (digits > 0) end = printDigits(fraction, digits, writeByte(end, DOT));
  }
  setAt<usize>(offsets, count, end - text);
}

/** For times as they are printed above. Gives the first row that the unit cannot hold, or -1. */
export function parseClockTimes(
  values: usize,
  validity: usize,
  count: i32,
  offsets: usize,
  text: usize,
  decimals: i32,
): i32 {
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) continue;
    const start = text + getAt<usize>(offsets, row);
    const end = text + getAt<usize>(offsets, row + 1);
    const isNegative = byteAt(start) === MINUS;
    const colon = findByte(start, end, COLON);
    const fraction = colon + 7;
    if (colon + 6 > end || end > fraction + decimals) return row;
    const minutes = 60 * numberAt(start + usize(isNegative), colon) + numberAt(colon + 1, colon + 3);
    let time = 60 * minutes + numberAt(colon + 4, colon + 6);
    for (let address = fraction; address < fraction + decimals; address++) {
      time = 10 * time + (address < end ? i64(byteAt(address) - ZERO) : 0);
    }
    if (isNegative) time = -time;
    if (decimals >= 6) setAt<i64>(values, row, time);
    else if (time === i64(i32(time))) setAt<i32>(values, row, i32(time));
    else return row;
  }
  return -1;
}

function numberAt(start: usize, end: usize): i64 {
  let number: i64 = 0;
  for (let address = start; address < end; address++) number = 10 * number + i64(byteAt(address) - ZERO);
  return number;
}
