import { setAt } from '../arrays';
import { byteAt, CARRIAGE_RETURN, findAny, findByte, LINE_FEED } from '../bytes';
import { findLineEnd, isLineEnd, nextLineStart } from './lines';
import { setRow } from './row-table';

/**
 * Like `scanPlain`, a field at a time, for RFC 4180 quoting and for delimiters of several bytes (packed little-endian).
 * Rows start before `stop` and may run on to `end`. A row with broken quoting is its first line, with no fields.
 * A row whose quote is still open at `end` is left for the next scan, unless this is the last.
 */
export function scanQuoted(
  start: usize,
  stop: usize,
  end: usize,
  isLast: bool,
  delimiter: u32,
  delimiterLength: u32,
  quote: i32,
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
      const isQuoted = i32(byteAt(address)) === quote;
      address = isQuoted
        ? skipQuoted(address, end, u8(quote))
        : findSeparator(address, end, delimiter, delimiterLength);
      if (address >= end && !isLast) return rowCount;
      setAt<usize>(fieldEnds, fieldCount++, address);
      if (address < end && isLineEnd(byteAt(address))) break;
      if (address >= end || !isDelimiter(address, delimiter, delimiterLength)) {
        fieldCount = firstField;
        address = findLineEnd(lineStart, end);
        break;
      }
      address += delimiterLength;
    }
    address = nextLineStart(address, end);
    setRow(rows, ++rowCount, address, fieldCount);
  }
  return rowCount;
}

/** The address after the closing quote; `end` or more if there is none. */
function skipQuoted(opening: usize, end: usize, quote: u8): usize {
  let address = opening;
  do address = findByte(address + 1, end, quote) + 1;
  while (address < end && byteAt(address) === quote);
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
