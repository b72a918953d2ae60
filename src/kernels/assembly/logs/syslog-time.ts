// The time of RFC 3164, `Mar  1 00:30:00`, has no year. Days are counted as `372 * year + 31 * month + day`, all from 0.
import { DAYS_PER_SYSLOG_YEAR } from '../../constants';
import { byteAt, COLON, DOT, findByte, MINUS, SPACE, UPPER_T, writeByte, ZERO } from '../bytes';
import { findLineEnd, nextLineStart } from '../text/lines';
import { fourDigits, monthNamed, twoDigits } from '../text/parse-time';
import { isDigit } from './log-fields';

const LESS_THAN: u8 = 0x3c;
const GREATER_THAN: u8 = 0x3e;
const HIGHEST_PRIORITY = 191;
/** A line that was written just before New Year may arrive just after it. */
const MOST_DAYS_LATE = 7;

/** Of the line that `skipPriority` last saw; -1 if it had none. */
export let priority = -1;
/** Where the `00:30:00` starts in the time that `dayAt` last read. */
export let clockStart: usize = 0;

/** Skips `<34>`, and the length that may come before it on TCP. */
export function skipPriority(start: usize): usize {
  priority = -1;
  let open = start;
  while (isDigit(open)) open++;
  if (open > start && byteAt(open++) !== SPACE) return start;
  if (byteAt(open) !== LESS_THAN) return start;
  let value = 0;
  let close = open + 1;
  for (; close < open + 4 && isDigit(close); close++) value = 10 * value + i32(byteAt(close) - ZERO);
  if (close === open + 1 || byteAt(close) !== GREATER_THAN || value > HIGHEST_PRIORITY) return start;
  priority = value;
  return close + 1;
}

/**
 * The day of the time at `start`, or 0 if there is none. `previous` is the day of the last line that had one. If that is
 * 0, the answer is the last such day up to `latest`.
 */
export function dayAt(start: usize, end: usize, previous: i32, latest: i32): i32 {
  const month = monthNamed(start);
  if (month > 12 || byteAt(start + 3) !== SPACE) return 0;
  const dayStart = start + (byteAt(start + 4) === SPACE ? 5 : 4);
  const isShort = byteAt(dayStart + 1) === SPACE;
  const day = isShort ? i32(byteAt(dayStart)) - i32(ZERO) : twoDigits(dayStart);
  const dayEnd = dayStart + (isShort ? 1 : 2);
  // Some routers write the year after all.
  const year = byteAt(dayEnd + 5) === SPACE ? fourDigits(dayEnd + 1) : 10000;
  clockStart = dayEnd + (year < 10000 ? 6 : 1);
  if (day < 1 || day > 31 || byteAt(dayEnd) !== SPACE || clockStart + 8 > end) return 0;
  if (!isDigit(clockStart) || byteAt(clockStart + 2) !== COLON || byteAt(clockStart + 5) !== COLON) return 0;
  const inYear = 31 * (month - 1) + day - 1;
  return year < 10000 ? DAYS_PER_SYSLOG_YEAR * year + inYear : withYear(inYear, previous, latest);
}

function withYear(inYear: i32, previous: i32, latest: i32): i32 {
  if (previous === 0) return latest - ((latest - inYear) % DAYS_PER_SYSLOG_YEAR);
  const step = inYear - (previous % DAYS_PER_SYSLOG_YEAR);
  if (step < -DAYS_PER_SYSLOG_YEAR / 2) return previous + step + DAYS_PER_SYSLOG_YEAR;
  return previous + (step > DAYS_PER_SYSLOG_YEAR - MOST_DAYS_LATE ? step - DAYS_PER_SYSLOG_YEAR : step);
}

/** The day that some whole lines leave off at, for the lines after them. */
export function lastSyslogDay(start: usize, end: usize, previous: i32, latest: i32): i32 {
  let last = previous;
  for (let address = start; address < end; ) {
    const lineEnd = findLineEnd(address, end);
    const day = dayAt(skipPriority(address), lineEnd, last, latest);
    if (day !== 0) last = day;
    address = nextLineStart(lineEnd, end);
  }
  return last;
}

/** Writes the time that `dayAt` last read in ISO 8601, to the millisecond, and gives the end of that. */
export function writeIsoTime(day: i32, end: usize, output: usize): usize {
  const year = day / DAYS_PER_SYSLOG_YEAR;
  let target = writeByte(writeTwoDigits(writeTwoDigits(output, year / 100), year % 100), MINUS);
  target = writeByte(writeTwoDigits(target, (day % DAYS_PER_SYSLOG_YEAR) / 31 + 1), MINUS);
  target = writeByte(writeTwoDigits(target, (day % 31) + 1), UPPER_T);
  v128.store(target, v128.load(clockStart));
  return target + (byteAt(clockStart + 8) === DOT ? min<usize>(findByte(clockStart, end, SPACE) - clockStart, 12) : 8);
}

export function writeTwoDigits(target: usize, value: i32): usize {
  return writeByte(writeByte(target, ZERO + value / 10), ZERO + (value % 10));
}
