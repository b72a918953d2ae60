import { BYTES, DOUBLE, FLOAT, INT, LONG } from '../../constants';
import { compareBytes } from '../bytes';
import { setSpan } from '../spans';

/** Sets two spans to the least and the greatest of one or more PLAIN values. False if a NaN leaves them unordered. */
export function findExtremes(type: i32, width: usize, isSigned: bool, start: usize, end: usize, spans: usize): bool {
  if (type === INT) return isSigned ? numberExtremes<i32>(start, end, spans) : numberExtremes<u32>(start, end, spans);
  if (type === LONG) return isSigned ? numberExtremes<i64>(start, end, spans) : numberExtremes<u64>(start, end, spans);
  if (type === FLOAT) return numberExtremes<f32>(start, end, spans);
  if (type === DOUBLE) return numberExtremes<f64>(start, end, spans);
  if (type !== BYTES) return fixedExtremes(start, end, width, isSigned, spans);
  let least = start;
  let greatest = start;
  for (let value = start; value < end; value += 4 + load<usize>(value)) {
    const prefix = prefixOf(value);
    if (prefix <= prefixOf(least) && comparePlain(value, least) < 0) least = value;
    else if (prefix >= prefixOf(greatest) && comparePlain(value, greatest) > 0) greatest = value;
  }
  setSpan(spans, 0, least + 4, least + 4 + load<usize>(least));
  setSpan(spans, 1, greatest + 4, greatest + 4 + load<usize>(greatest));
  return true;
}

/** Its first eight bytes as a number, which settles most comparisons. */
function prefixOf(value: usize): u64 {
  const length = load<usize>(value);
  return bswap<u64>(load<u64>(value, 4)) & select<u64>(-1, ~(u64.MAX_VALUE >> (8 * u64(length))), length >= 8);
}

function comparePlain(left: usize, right: usize): i32 {
  return compareBytes(left + 4, load<usize>(left), right + 4, load<usize>(right));
}

/** Big-endian values of one width. */
function fixedExtremes(start: usize, end: usize, width: usize, isSigned: bool, spans: usize): bool {
  let least = start;
  let greatest = start;
  for (let value = start; value < end; value += width) {
    if (compareFixed(value, least, width, isSigned) < 0) least = value;
    else if (compareFixed(value, greatest, width, isSigned) > 0) greatest = value;
  }
  setSpan(spans, 0, least, least + width);
  setSpan(spans, 1, greatest, greatest + width);
  return true;
}

function compareFixed(left: usize, right: usize, width: usize, isSigned: bool): i32 {
  const bySign = isSigned ? i32(load<i8>(left)) - i32(load<i8>(right)) : 0;
  return bySign !== 0 ? bySign : compareBytes(left, width, right, width);
}

/** Writes the two after the spans. */
function numberExtremes<T>(start: usize, end: usize, spans: usize): bool {
  let least = load<T>(start);
  let greatest = least;
  for (let address = start; address < end; address += sizeof<T>()) {
    const value = load<T>(address);
    // Nearly every value lies between the two. A NaN does not.
    if (value >= least && value <= greatest) continue;
    if (isFloat<T>() && isNaN(value as f64)) return false;
    if (value < least) least = value;
    else greatest = value;
  }
  store<T>(spans, least, 16);
  store<T>(spans, greatest, 24);
  setSpan(spans, 0, spans + 16, spans + 16 + sizeof<T>());
  setSpan(spans, 1, spans + 24, spans + 24 + sizeof<T>());
  return true;
}
