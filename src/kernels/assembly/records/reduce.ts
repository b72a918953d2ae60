import { DOUBLE, FLOAT, INT, LONG, MAXIMUM, SUM } from '../../constants';
import { clearBit, getAt, isValid, setAt } from '../arrays';
import { byteAt, compareBytes, writeByte } from '../bytes';
import { rank } from '../compute/compare';
import { spanEnd, spanStart } from '../spans';
import { sizeOf } from './record';

/** Takes what is not wanted, so that a null costs no branch. */
const STATE_OF_NULLS = memory.data(16);

/** Merges each number of a column into the state that lies `fromEnd` bytes before the end of its record. */
export function reduceIntoRecords(
  type: i32,
  reducer: i32,
  values: usize,
  validity: usize,
  count: i32,
  list: usize,
  fromEnd: usize,
): void {
  if (type === INT) reduceAll<i32>(reducer, values, validity, count, list, fromEnd);
  else if (type === LONG) reduceAll<i64>(reducer, values, validity, count, list, fromEnd);
  else if (type === FLOAT) reduceAll<f32>(reducer, values, validity, count, list, fromEnd);
  else reduceAll<f64>(reducer, values, validity, count, list, fromEnd);
}

function reduceAll<T>(reducer: i32, values: usize, validity: usize, count: i32, list: usize, fromEnd: usize): void {
  if (reducer === SUM) reduceEach<T>(SUM, values, validity, count, list, fromEnd);
  else reduceEach<T>(reducer, values, validity, count, list, fromEnd);
}

function reduceEach<T>(reducer: i32, values: usize, validity: usize, count: i32, list: usize, fromEnd: usize): void {
  for (let row = 0; row < count; row++) {
    const record = getAt<usize>(list, row);
    const state = select<usize>(record + sizeOf(record) - fromEnd, STATE_OF_NULLS, isValid(validity, row));
    const value = getAt<T>(values, row);
    // A state starts as a null whose bits are 0, which a sum need not tell from a 0.
    const isFirst = reducer !== SUM && byteAt(state) === 0;
    store<T>(writeByte(state, 1), isFirst ? value : merge<T>(reducer, load<T>(state + 1), value));
  }
}

export function merge<T>(reducer: i32, state: T, value: T): T {
  if (reducer === SUM) return state + value;
  const isGreater = isFloat<T>() ? rank(f64(value)) > rank(f64(state)) : value > state;
  return select<T>(value, state, isGreater === (reducer === MAXIMUM));
}

/** Adds up each of Arrow's lists of longs or doubles. `sumValidity` starts as all ones. */
export function sumLists(
  type: i32,
  values: usize,
  validity: usize,
  offsets: usize,
  count: i32,
  sums: usize,
  sumValidity: usize,
): void {
  if (type === DOUBLE) sumAll<f64>(values, validity, offsets, count, sums, sumValidity);
  else sumAll<i64>(values, validity, offsets, count, sums, sumValidity);
}

function sumAll<T>(values: usize, validity: usize, offsets: usize, count: i32, sums: usize, sumValidity: usize): void {
  for (let row = 0; row < count; row++) {
    let sum: T = 0;
    let hasValue = false;
    for (let element = getAt<i32>(offsets, row); element < getAt<i32>(offsets, row + 1); element++) {
      if (!isValid(validity, element)) continue;
      sum += getAt<T>(values, element);
      hasValue = true;
    }
    setAt<T>(sums, row, sum);
    if (!hasValue) clearBit(sumValidity, row);
  }
}

/** Turns sums, of longs or of doubles, into means. Adding 0 makes -0.0 into Pig's 0.0. */
export function divideSums(areLongs: bool, sums: usize, counts: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const sum = areLongs ? f64(getAt<i64>(sums, row)) : getAt<f64>(sums, row) + 0;
    setAt<f64>(sums, row, sum / f64(getAt<i64>(counts, row)));
  }
}

/** For each list, the first element with the least key among those that are valid; -1 if none is. */
export function findLeast(keys: usize, validity: usize, offsets: usize, count: i32, elements: usize): void {
  for (let row = 0; row < count; row++) {
    let least = -1;
    for (let element = getAt<i32>(offsets, row); element < getAt<i32>(offsets, row + 1); element++) {
      if (isValid(validity, element) && (least < 0 || isLess(keys, element, least))) least = element;
    }
    setAt<i32>(elements, row, least);
  }
}

function isLess(spans: usize, index: i32, other: i32): bool {
  const start = spanStart(spans, index);
  const otherStart = spanStart(spans, other);
  return compareBytes(start, spanEnd(spans, index) - start, otherStart, spanEnd(spans, other) - otherStart) < 0;
}
