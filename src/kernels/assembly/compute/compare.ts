import { BYTES, DOUBLE, EQUAL, FLOAT, INT, LONG } from '../../constants';
import { getAt } from '../arrays';
import { compareBytes } from '../bytes';
import { spanEnd, spanStart } from '../spans';

/** Sets a bit for each row whose outcome is among `accepted`. Columns of BYTES are given as spans. */
export function compare(type: i32, accepted: i32, left: usize, right: usize, count: i32, bitmap: usize): void {
  if (type === INT) compareAll(INT, accepted, left, right, count, bitmap);
  else if (type === LONG) compareAll(LONG, accepted, left, right, count, bitmap);
  else if (type === FLOAT) compareAll(FLOAT, accepted, left, right, count, bitmap);
  else if (type === DOUBLE) compareAll(DOUBLE, accepted, left, right, count, bitmap);
  else compareAll(BYTES, accepted, left, right, count, bitmap);
}

function compareAll(type: i32, accepted: i32, left: usize, right: usize, count: i32, bitmap: usize): void {
  for (let first = 0; first < count; first += 32) {
    let bits = 0;
    for (let row = first, last = min(first + 32, count); row < last; row++) {
      bits |= i32((accepted & outcomeAt(type, left, right, row)) !== 0) << row;
    }
    store<i32>(bitmap + usize(first >> 3), bits);
  }
}

function outcomeAt(type: i32, left: usize, right: usize, row: i32): i32 {
  if (type === INT) return outcomeOf<i32>(getAt<i32>(left, row), getAt<i32>(right, row));
  if (type === LONG) return outcomeOf<i64>(getAt<i64>(left, row), getAt<i64>(right, row));
  if (type === FLOAT) return outcomeOf<i64>(rank(f64(getAt<f32>(left, row))), rank(f64(getAt<f32>(right, row))));
  if (type === DOUBLE) return outcomeOf<i64>(rank(getAt<f64>(left, row)), rank(getAt<f64>(right, row)));
  const leftStart = spanStart(left, row);
  const rightStart = spanStart(right, row);
  const order = compareBytes(leftStart, spanEnd(left, row) - leftStart, rightStart, spanEnd(right, row) - rightStart);
  return outcomeOf<i32>(order, 0);
}

function outcomeOf<T>(left: T, right: T): i32 {
  return (EQUAL << i32(left > right)) >> i32(left < right);
}

/** An integer that sorts as Java's doubles do: -0.0 before 0.0, and NaN last and equal to itself. */
export function rank(value: f64): i64 {
  const bits = reinterpret<i64>(value);
  return isNaN(value) ? i64.MAX_VALUE : bits ^ ((bits >> 63) >>> 1);
}
