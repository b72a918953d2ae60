import { CARRIAGE_RETURN, LINE_FEED, QUOTE } from '../bytes';
import { nextLineStart } from './lines';
import { firstFieldOf, rowStart, setRow } from './row-table';
import { positionsOf, writePositions } from './scan-plain';

/**
 * Adds rows to the tables of a scan that has `firstRow` already, 64 bytes at a time, and gives the new count. It takes
 * every quote to open or close a field, or to be doubled, and stops before the row in which one does not.
 */
export function scanWellQuoted(
  stop: usize,
  end: usize,
  delimiter: u8,
  firstRow: i32,
  maxRows: i32,
  fieldEnds: usize,
  rows: usize,
): i32 {
  let rowCount = firstRow;
  let fieldCount = firstFieldOf(rows, firstRow);
  // What the last byte of the block before tells of the first of this one.
  let inQuotes: u64 = 0;
  let afterReturn: u64 = 0;
  let afterClosing: u64 = 0;
  let afterBoundary: u64 = 1;
  for (let address = rowStart(rows, firstRow); address < end; address += 64) {
    const quotes = positionsOf(address, QUOTE);
    const quoted = parityOf(quotes) ^ inQuotes;
    const returns = positionsOf(address, CARRIAGE_RETURN);
    const feeds = positionsOf(address, LINE_FEED);
    const delimiters = positionsOf(address, delimiter);
    const closing = quotes & ~quoted;
    const boundaries = returns | feeds | delimiters | quotes;
    const strayOpening = quotes & quoted & ~((boundaries << 1) | afterBoundary);
    const stray = strayOpening | (((closing << 1) | afterClosing) & ~boundaries);
    const inRange: u64 = end - address >= 64 ? u64.MAX_VALUE : (u64(1) << u64(end - address)) - 1;
    const trusted = ~quoted & inRange & ~stray & (stray - 1);
    let lineEnds = (returns | (feeds & ~((returns << 1) | afterReturn))) & trusted;
    const separators = lineEnds | (delimiters & trusted);
    writePositions(separators, address, fieldEnds + (usize(fieldCount) << 2));

    for (; lineEnds !== 0; lineEnds &= lineEnds - 1) {
      const next = nextLineStart(address + usize(ctz(lineEnds)), end);
      setRow(rows, ++rowCount, next, fieldCount + i32(popcnt(separators & (lineEnds ^ (lineEnds - 1)))));
      if (rowCount === maxRows || next >= stop) return rowCount;
    }
    if (stray !== 0) break;
    fieldCount += i32(popcnt(separators));
    inQuotes = u64(i64(quoted) >> 63);
    afterReturn = returns >> 63;
    afterClosing = closing >> 63;
    afterBoundary = boundaries >> 63;
  }
  return rowCount;
}

/** Each bit becomes the parity of those up to it, so the bits from an opening quote to before its closing one are set. */
function parityOf(bits: u64): u64 {
  let parity = bits ^ (bits << 1);
  parity ^= parity << 2;
  parity ^= parity << 4;
  parity ^= parity << 8;
  parity ^= parity << 16;
  return parity ^ (parity << 32);
}
