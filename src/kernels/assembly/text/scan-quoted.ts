import { LENIENT_QUOTING, NO_QUOTING, STRICT_QUOTING } from '../../constants';
import { setAt } from '../arrays';
import { byteAt, CARRIAGE_RETURN, findAny, findByte, LINE_FEED, QUOTE } from '../bytes';
import { findLineEnd, isLineEnd, nextLineStart } from './lines';
import { setRow } from './row-table';

/**
 * Like `scanPlain`, a field at a time, for RFC 4180 quoting and for delimiters of several bytes (packed little-endian).
 * Rows start before `stop` and may run on to `end`. A row spoiled by its quoting is its first line, with no fields.
 * A row whose quote is still open at `end` is left for the next scan, unless this is the last.
 */
export function scanQuoted(
  start: usize,
  stop: usize,
  end: usize,
  isLast: bool,
  delimiter: u32,
  delimiterLength: u32,
  quoting: i32,
  maxRows: i32,
  fieldEnds: usize,
  rows: usize,
): i32 {
  let rowCount = 0;
  let fieldCount = 0;
  let address = start;
  setRow(rows, 0, start, 0);
  while (address < stop && rowCount < maxRows) {
    const lineStart = address;
    const firstField = fieldCount;
    for (;;) {
      const fieldStart = address;
      let isBroken = false;
      if (quoting === NO_QUOTING || byteAt(address) !== QUOTE) {
        address = findSeparator(address, end, delimiter, delimiterLength);
      } else {
        address = skipQuoted(address, end);
        if (address >= end && !isLast) return rowCount;
        isBroken = address >= end || !(isLineEnd(byteAt(address)) || isDelimiter(address, delimiter, delimiterLength));
        if (isBroken && quoting === LENIENT_QUOTING)
          address = findSeparator(fieldStart, end, delimiter, delimiterLength);
      }
      if (isBroken && quoting === STRICT_QUOTING) {
        fieldCount = firstField;
        address = findLineEnd(lineStart, end);
        break;
      }
      setAt<usize>(fieldEnds, fieldCount++, address);
      if (isLineEnd(byteAt(address))) break;
      address += delimiterLength;
    }
    address = nextLineStart(address, end);
    setRow(rows, ++rowCount, address, fieldCount);
  }
  return rowCount;
}

/** The address after the closing quote; past `end` if there is none. */
export function skipQuoted(opening: usize, end: usize): usize {
  let address = opening;
  do address = findByte(address + 1, end, QUOTE) + 1;
  while (address < end && byteAt(address) === QUOTE);
  return address;
}

function findSeparator(start: usize, end: usize, delimiter: u32, delimiterLength: u32): usize {
  let address = findAny(start, end, u8(delimiter), LINE_FEED, CARRIAGE_RETURN);
  while (delimiterLength > 1 && !isLineEnd(byteAt(address)) && !isDelimiter(address, delimiter, delimiterLength)) {
    address = findAny(address + 1, end, u8(delimiter), LINE_FEED, CARRIAGE_RETURN);
  }
  return address;
}

function isDelimiter(address: usize, delimiter: u32, delimiterLength: u32): bool {
  return (load<u32>(address) & (u32.MAX_VALUE >> (32 - 8 * delimiterLength))) === delimiter;
}
