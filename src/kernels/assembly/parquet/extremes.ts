import { DOUBLE, FLOAT, INT, LONG } from '../../constants';
import { compareBytes } from '../bytes';
import { setSpan } from '../spans';

/** Sets two spans to the least and the greatest of one or more PLAIN values. False if a NaN leaves them unordered. */
export function findExtremes(type: i32, start: usize, end: usize, spans: usize): bool {
  if (type === INT) return numberExtremes<i32>(start, end, spans);
  if (type === LONG) return numberExtremes<i64>(start, end, spans);
  if (type === FLOAT) return numberExtremes<f32>(start, end, spans);
  if (type === DOUBLE) return numberExtremes<f64>(start, end, spans);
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
