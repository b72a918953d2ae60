// A column is described by five words: its type, a detail, and the addresses of its values, offsets and validity.
// The detail of a key is a mask that turns its order round, and that of a value is its width.
import { BOOLEAN, BYTES, DOUBLE, FLOAT, INT, LONG, LONG_LENGTH, RECORD_HEADER_BYTES } from '../../constants';
import { getAt, getBit, isValid, setAt } from '../arrays';
import { byteAt, copyBytes, writeByte } from '../bytes';
import { rank } from '../compute/compare';
import { keyOf, setLink } from './record';

const COLUMN_BYTES = 20;

/**
 * Writes a record for each row, end to end, and lists them and their end. The first columns make the key, and
 * `blankBytes` of zeros follow the last.
 */
export function packRecords(
  columns: usize,
  keyCount: i32,
  columnCount: i32,
  rowCount: i32,
  link: u32,
  blankBytes: usize,
  start: usize,
  list: usize,
): void {
  const valueColumns = columns + usize(keyCount) * COLUMN_BYTES;
  const lastColumn = columns + usize(columnCount) * COLUMN_BYTES;
  let record = start;
  for (let row = 0; row < rowCount; row++) {
    let target = record + RECORD_HEADER_BYTES;
    let column = columns;
    for (; column < valueColumns; column += COLUMN_BYTES) target = packKey(column, row, target);
    store<usize>(record, target - keyOf(record), 4);
    for (; column < lastColumn; column += COLUMN_BYTES) target = packValue(column, row, target);
    for (let blank: usize = 0; blank < blankBytes; blank += 16) v128.store(target + blank, i32x4.splat(0));
    target += blankBytes;
    store<usize>(record, target - record);
    setLink(record, link);
    setAt<usize>(list, row, record);
    record = target;
  }
  setAt<usize>(list, rowCount, record);
}

/** A null is a 0. Anything else is a 1 and then its value, if it has one of its own: a tuple has none. */
function packKey(column: usize, row: i32, start: usize): usize {
  const type = load<i32>(column);
  const mask = load<i32>(column, 4);
  const values = load<usize>(column, 8);
  if (!isValid(load<usize>(column, 16), row)) return writeByte(start, mask);
  const target = writeByte(start, 1 ^ mask);
  if (type === BYTES) {
    const offsets = load<usize>(column, 12);
    return escapeBytes(values + getAt<usize>(offsets, row), values + getAt<usize>(offsets, row + 1), mask, target);
  }
  if (type === INT) {
    store<i32>(target, bswap<i32>(getAt<i32>(values, row) ^ i32.MIN_VALUE ^ mask));
    return target + 4;
  }
  if (type === BOOLEAN) return writeByte(target, i32(getBit(values, row)) ^ mask);
  if (type !== LONG && type !== FLOAT && type !== DOUBLE) return target;
  const word =
    type === LONG
      ? getAt<i64>(values, row)
      : rank(type === FLOAT ? f64(getAt<f32>(values, row)) : getAt<f64>(values, row));
  store<i64>(target, bswap<i64>(word ^ i64.MIN_VALUE ^ i64(mask)));
  return target + 8;
}

/** A 0 ends the bytes, so within them 0 and 1 are written as 1 1 and 1 2. */
function escapeBytes(start: usize, end: usize, mask: i32, output: usize): usize {
  let source = start;
  let target = output;
  while (source < end) {
    const bytes = v128.load(source);
    v128.store(target, v128.xor(bytes, i32x4.splat(mask)));
    const plain = min(usize(ctz(i8x16.bitmask(i8x16.le_u(bytes, i8x16.splat(1))) | 0x10000)), end - source);
    source += plain;
    target += plain;
    if (plain < 16 && source < end) target = writeByte(writeByte(target, 1 ^ mask), (i32(byteAt(source++)) + 1) ^ mask);
  }
  return writeByte(target, mask);
}

/** The first byte is 0 for a null. For bytes it is otherwise their length plus one, or says that the length follows. */
function packValue(column: usize, row: i32, target: usize): usize {
  const type = load<i32>(column);
  const values = load<usize>(column, 8);
  const isPresent = isValid(load<usize>(column, 16), row);
  if (type === BOOLEAN) return writeByte(target, isPresent ? 1 + i32(getBit(values, row)) : 0);
  if (type !== BYTES) {
    const width = load<usize>(column, 4);
    v128.store(writeByte(target, isPresent), v128.load(values + usize(row) * width));
    return target + 1 + width;
  }
  const start = getAt<usize>(load<usize>(column, 12), row);
  const length = select<usize>(getAt<usize>(load<usize>(column, 12), row + 1) - start, 0, isPresent);
  if (length < usize(LONG_LENGTH - 1))
    return copyBytes(values + start, length, writeByte(target, u32(length) + u32(isPresent)));
  store<usize>(writeByte(target, LONG_LENGTH), length);
  return copyBytes(values + start, length, target + 5);
}
