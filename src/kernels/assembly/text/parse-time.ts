import { NO_OFFSET } from '../../constants';
import { getAt } from '../arrays';
import { byteAt, COLON, DOT, MINUS, PLUS, SPACE, UPPER_T, UPPER_Z, ZERO } from '../bytes';
import { daysInMonth, daysSince1970, MILLISECONDS_PER_DAY } from './calendar';
import { UNUSUAL_INTEGER } from './parse-number';

const SLASH: u8 = 0x2f;
/** Larger than any part of a time, so that a bad digit fails the range check. */
const INVALID = 100000;

/** Jan to Dec, as little-endian words. */
const MONTH_NAMES = memory.data<u32>([
  0x6e614a, 0x626546, 0x72614d, 0x727041, 0x79614d, 0x6e754a, 0x6c754a, 0x677541, 0x706553, 0x74634f, 0x766f4e,
  0x636544,
]);

/** `01/Mar/2024:00:30:00 +0530`, in milliseconds since 1970. */
export function parseLogTime(start: usize, end: usize): i64 {
  if (end - start !== 26 || byteAt(start + 2) !== SLASH || byteAt(start + 6) !== SLASH) return UNUSUAL_INTEGER;
  if (byteAt(start + 11) !== COLON || byteAt(start + 20) !== SPACE) return UNUSUAL_INTEGER;
  const month = monthNamed(start + 3);
  const offset = parseOffset(start + 21, start + 24);
  if (offset === INVALID) return UNUSUAL_INTEGER;
  return toInstant(fourDigits(start + 7), month, twoDigits(start), parseClock(start + 12), -offset * 60000);
}

/** `2024-03-01`, perhaps with `T00:30:00`, a fraction and an offset. The offset, or NO_OFFSET, goes to `offsetAt`. */
export function parseIsoTime(start: usize, end: usize, offsetAt: usize): i64 {
  if (end - start < 10 || byteAt(start + 4) !== MINUS || byteAt(start + 7) !== MINUS) return UNUSUAL_INTEGER;
  let seconds = 0;
  let milliseconds = 0;
  let offset = NO_OFFSET;
  if (end - start > 10) {
    if (end - start < 19 || (byteAt(start + 10) !== UPPER_T && byteAt(start + 10) !== SPACE)) return UNUSUAL_INTEGER;
    seconds = parseClock(start + 11);
    let address = start + 19;
    if (address + 1 < end && byteAt(address) === DOT && digitAt(address + 1) <= 9) {
      for (let weight = 100; ++address < end && digitAt(address) <= 9; weight /= 10) {
        milliseconds += weight * i32(digitAt(address));
      }
    }
    if (end - address === 1 && byteAt(address) === UPPER_Z) offset = 0;
    else if (end - address === 6 && byteAt(address + 3) === COLON) offset = parseOffset(address, address + 4);
    else if (address < end) offset = INVALID;
    if (offset === INVALID) return UNUSUAL_INTEGER;
    if (offset !== NO_OFFSET) milliseconds -= offset * 60000;
  }
  store<i16>(offsetAt, offset);
  return toInstant(fourDigits(start), twoDigits(start + 5), twoDigits(start + 8), seconds, milliseconds);
}

/** From 1 for `Jan`; 13 if the three bytes are no month. */
export function monthNamed(start: usize): i32 {
  const name = load<u32>(start) & 0xffffff;
  let month = 1;
  while (month <= 12 && getAt<u32>(MONTH_NAMES, month - 1) !== name) month++;
  return month;
}

function toInstant(year: i32, month: i32, day: i32, seconds: i32, milliseconds: i32): i64 {
  if (year < 1 || year > 9999 || month < 1 || month > 12 || seconds === INVALID) return UNUSUAL_INTEGER;
  if (day < 1 || day > daysInMonth(year, month)) return UNUSUAL_INTEGER;
  return i64(daysSince1970(year, month, day)) * MILLISECONDS_PER_DAY + i64(seconds * 1000 + milliseconds);
}

/** `00:30:00`, in seconds. */
function parseClock(start: usize): i32 {
  const hours = twoDigits(start);
  const minutes = twoDigits(start + 3);
  const seconds = twoDigits(start + 6);
  if (byteAt(start + 2) !== COLON || byteAt(start + 5) !== COLON) return INVALID;
  return hours > 23 || minutes > 59 || seconds > 59 ? INVALID : hours * 3600 + minutes * 60 + seconds;
}

function parseOffset(signAt: usize, minutesAt: usize): i32 {
  const sign = byteAt(signAt);
  const hours = twoDigits(signAt + 1);
  const minutes = twoDigits(minutesAt);
  if ((sign !== PLUS && sign !== MINUS) || hours > 23 || minutes > 59) return INVALID;
  return (hours * 60 + minutes) * (sign === MINUS ? -1 : 1);
}

function digitAt(address: usize): u32 {
  return u32(byteAt(address)) - u32(ZERO);
}

export function twoDigits(start: usize): i32 {
  return max(digitAt(start), digitAt(start + 1)) > 9 ? INVALID : i32(digitAt(start) * 10 + digitAt(start + 1));
}

export function fourDigits(start: usize): i32 {
  return twoDigits(start) * 100 + twoDigits(start + 2);
}
