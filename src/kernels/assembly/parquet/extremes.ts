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
    if (comparePlain(value, least) < 0) least = value;
    else if (comparePlain(value, greatest) > 0) greatest = value;
  }
  setSpan(spans, 0, least + 4, least + 4 + load<usize>(least));
  setSpan(spans, 1, greatest + 4, greatest + 4 + load<usize>(greatest));
  return true;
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

function numberExtremes<T>(start: usize, end: usize, spans: usize): bool {
  let least = start;
  let greatest = start;
  for (let address = start; address < end; address += sizeof<T>()) {
    const value = load<T>(address);
    if (isFloat<T>() && isNaN(value as f64)) return false;
    if (value < load<T>(least)) least = address;
    if (value > load<T>(greatest)) greatest = address;
  }
  setSpan(spans, 0, least, least + sizeof<T>());
  setSpan(spans, 1, greatest, greatest + sizeof<T>());
  return true;
}
