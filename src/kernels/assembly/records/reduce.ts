import { DOUBLE, FLOAT, INT, LONG, MAXIMUM, SUM } from '../../constants';
import { clearBit, getAt, isValid, setAt } from '../arrays';
import { byteAt, compareBytes, writeByte } from '../bytes';
import { rank } from '../compute/compare';
import { spanEnd, spanStart } from '../spans';
import { sizeOf } from './record';

/** Merges a number of each record, `fromEnd` bytes before its end, into that of its target. */
export function reduceRecords(type: i32, reducer: i32, fromEnd: usize, list: usize, targets: usize, count: i32): void {
  if (type === INT) reduceAll<i32>(reducer, fromEnd, list, targets, count);
  else if (type === LONG) reduceAll<i64>(reducer, fromEnd, list, targets, count);
  else if (type === FLOAT) reduceAll<f32>(reducer, fromEnd, list, targets, count);
  else reduceAll<f64>(reducer, fromEnd, list, targets, count);
}

function reduceAll<T>(reducer: i32, fromEnd: usize, list: usize, targets: usize, count: i32): void {
  for (let index = 0; index < count; index++) {
    const record = getAt<usize>(list, index);
    const target = getAt<usize>(targets, index);
    const source = record + sizeOf(record) - fromEnd;
    if (record === target || byteAt(source) === 0) continue;
    const state = target + sizeOf(target) - fromEnd;
    const value = load<T>(source + 1);
    const merged = byteAt(state) === 0 ? value : merge<T>(reducer, load<T>(state + 1), value);
    store<T>(writeByte(state, 1), merged);
  }
}

function merge<T>(reducer: i32, state: T, value: T): T {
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
