import { CARRIAGE_RETURN, equalTo, LINE_FEED } from '../bytes';
import { nextLineStart } from './lines';
import { setRow } from './row-table';

/**
 * Finds the fields of whole lines that have no quoting, 64 bytes at a time, and gives the number of rows.
 * The layout of `fieldEnds` and `rows` is in row-table.ts.
 */
export function scanPlain(start: usize, end: usize, delimiter: u8, maxRows: i32, fieldEnds: usize, rows: usize): i32 {
  let rowCount = 0;
  let fieldCount = 0;
  let afterReturn: u64 = 0;
  setRow(rows, 0, start, 0);
  for (let address = start; address < end; address += 64) {
    const inRange: u64 = end - address >= 64 ? u64.MAX_VALUE : (u64(1) << u64(end - address)) - 1;
    let lineEnds = positionsOf(address, LINE_FEED) & ~afterReturn & inRange;
    afterReturn = 0;
    if (occursIn(address, CARRIAGE_RETURN)) {
      const returns = positionsOf(address, CARRIAGE_RETURN);
      lineEnds = (returns | (lineEnds & ~(returns << 1))) & inRange;
      afterReturn = returns >> 63;
    }
    const separators = lineEnds | (positionsOf(address, delimiter) & inRange);
    writePositions(separators, address, fieldEnds + (usize(fieldCount) << 2));

    // A row is written even where none ends, and then not counted: a branch on that would be mispredicted.
    do {
      const fieldsInRows = fieldCount + i32(popcnt(separators & (lineEnds ^ (lineEnds - 1))));
      setRow(rows, rowCount + 1, nextLineStart(address + usize(ctz(lineEnds)), end), fieldsInRows);
      rowCount += i32(lineEnds !== 0);
      if (rowCount === maxRows) return rowCount;
      lineEnds &= lineEnds - 1;
    } while (lineEnds !== 0);
    fieldCount += i32(popcnt(separators));
  }
  return rowCount;
}

function occursIn(address: usize, byte: u8): bool {
  const low = v128.or(equalTo(v128.load(address), byte), equalTo(v128.load(address, 16), byte));
  const high = v128.or(equalTo(v128.load(address, 32), byte), equalTo(v128.load(address, 48), byte));
  return v128.any_true(v128.or(low, high));
}

/** One bit for each of 64 bytes. */
export function positionsOf(address: usize, byte: u8): u64 {
  const low =
    i8x16.bitmask(equalTo(v128.load(address), byte)) | (i8x16.bitmask(equalTo(v128.load(address, 16), byte)) << 16);
  const high =
    i8x16.bitmask(equalTo(v128.load(address, 32), byte)) | (i8x16.bitmask(equalTo(v128.load(address, 48), byte)) << 16);
  return u64(u32(low)) | (u64(u32(high)) << 32);
}

/** Writes eight positions at a time, even if fewer are left: a branch for each would be mispredicted. */
export function writePositions(positions: u64, base: usize, target: usize): void {
  let rest = positions;
  let address = target;
  do {
    rest = writeFour(rest, base, address);
    rest = writeFour(rest, base, address + 16);
    address += 32;
  } while (rest !== 0);
}

function writeFour(first: u64, base: usize, target: usize): u64 {
  const second = first & (first - 1);
  const third = second & (second - 1);
  const fourth = third & (third - 1);
  store<usize>(target, base + usize(ctz(first)));
  store<usize>(target, base + usize(ctz(second)), 4);
  store<usize>(target, base + usize(ctz(third)), 8);
  store<usize>(target, base + usize(ctz(fourth)), 12);
  return fourth & (fourth - 1);
}
