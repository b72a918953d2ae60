import { LENIENT_QUOTING, NO_QUOTING } from '../../constants';
import { setAt } from '../arrays';
import { byteAt, CARRIAGE_RETURN, findAny, findByte, isPadding, LINE_FEED, QUOTE } from '../bytes';
import { findLineEnd, isLineEnd, nextLineStart } from './lines';
import { firstFieldOf, rowStart, setRow } from './row-table';
import { scanWellQuoted } from './scan-well-quoted';

/** After a row that the fast scan could not take, so many go a field at a time, since more like it are likely. */
const CAREFUL_ROWS = 8;

/**
 * Like `scanPlain`, for RFC 4180 quoting and for delimiters of several bytes (packed little-endian).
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
  allowsPadding: bool,
  maxRows: i32,
  fieldEnds: usize,
  rows: usize,
): i32 {
  let rowCount = 0;
  let fieldCount = 0;
  let address = start;
  let carefulUntil = delimiterLength > 1 ? maxRows : 0;
  setRow(rows, 0, start, 0);
  while (address < stop && rowCount < maxRows) {
    if (rowCount >= carefulUntil) {
      rowCount = scanWellQuoted(stop, end, u8(delimiter), rowCount, maxRows, fieldEnds, rows);
      address = rowStart(rows, rowCount);
      fieldCount = firstFieldOf(rows, rowCount);
      carefulUntil = rowCount + CAREFUL_ROWS;
      continue;
    }
    const lineStart = address;
    const firstField = fieldCount;
    for (;;) {
      const fieldStart = address;
      let isBroken = false;
      const opening = allowsPadding ? afterPadding(address, delimiter) : address;
      if (quoting === NO_QUOTING || byteAt(opening) !== QUOTE) {
        address = findSeparator(address, end, delimiter, delimiterLength);
      } else {
        address = skipQuoted(opening, end);
        if (address >= end && !isLast) return rowCount;
        if (allowsPadding && address < end) address = afterPadding(address, delimiter);
        isBroken = address >= end || !(isLineEnd(byteAt(address)) || isDelimiter(address, delimiter, delimiterLength));
        // By RFC 4180, a field that starts with a space is not quoted at all.
        if (isBroken && (quoting === LENIENT_QUOTING || opening > fieldStart)) {
          isBroken = false;
          address = findSeparator(fieldStart, end, delimiter, delimiterLength);
        }
      }
      if (isBroken) {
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

function afterPadding(start: usize, delimiter: u32): usize {
  let address = start;
  while (isPadding(byteAt(address)) && u32(byteAt(address)) !== delimiter) address++;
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
