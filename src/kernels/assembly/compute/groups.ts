// Groups the rows of one batch where they lie. Each row gets its group's number, by which the states are found.
import { DOUBLE, FLOAT, INT, LONG, SUM } from '../../constants';
import { getAt, getBit, setAt } from '../arrays';
import { sameBytes } from '../bytes';
import { hashBytes } from '../hash';
import { merge } from '../records/reduce';
import { spanEnd, spanStart } from '../spans';

/**
 * Numbers the distinct keys, and lists the first row of each. Gives their count, or 0 as soon as it passes `most`.
 * `slots` is a table of zeros, in which a slot comes to hold a first row plus one.
 */
export function numberKeys(
  keys: usize,
  count: i32,
  most: i32,
  slots: usize,
  slotMask: u32,
  groups: usize,
  firsts: usize,
): i32 {
  for (let row = 0; row < count; row++) {
    const start = spanStart(keys, row);
    setAt<u32>(groups, row, hashBytes(start, spanEnd(keys, row) - start) + u32(start === 0));
  }
  let groupCount = 0;
  for (let row = 0; row < count; row++) {
    for (let probe = getAt<u32>(groups, row); ; probe++) {
      const first = getAt<i32>(slots, probe & slotMask) - 1;
      if (first < 0) {
        if (groupCount === most) return 0;
        setAt<i32>(slots, probe & slotMask, row + 1);
        setAt<i32>(firsts, groupCount, row);
        setAt<i32>(groups, row, groupCount++);
        break;
      }
      if (areEqual(keys, row, first)) {
        setAt<i32>(groups, row, getAt<i32>(groups, first));
        break;
      }
    }
  }
  return groupCount;
}

function areEqual(keys: usize, row: i32, other: i32): bool {
  const start = spanStart(keys, row);
  const otherStart = spanStart(keys, other);
  const length = spanEnd(keys, row) - start;
  const differ = (length ^ (spanEnd(keys, other) - otherStart)) | (usize(start === 0) ^ usize(otherStart === 0));
  return differ === 0 && sameBytes(start, otherStart, length);
}

/** `states` and `seen`, which has a byte for each, start as zeros. Nulls go to one more state, at `groupCount`. */
export function reduceByGroup(
  type: i32,
  reducer: i32,
  values: usize,
  validity: usize,
  groups: usize,
  count: i32,
  groupCount: i32,
  states: usize,
  seen: usize,
): void {
  if (reducer === SUM && type === LONG) reduceAll<i64>(SUM, values, validity, groups, count, groupCount, states, seen);
  else if (reducer === SUM && type === DOUBLE)
    reduceAll<f64>(SUM, values, validity, groups, count, groupCount, states, seen);
  else if (type === INT) reduceAll<i32>(reducer, values, validity, groups, count, groupCount, states, seen);
  else if (type === LONG) reduceAll<i64>(reducer, values, validity, groups, count, groupCount, states, seen);
  else if (type === FLOAT) reduceAll<f32>(reducer, values, validity, groups, count, groupCount, states, seen);
  else if (type === DOUBLE) reduceAll<f64>(reducer, values, validity, groups, count, groupCount, states, seen);
}

function reduceAll<T>(
  reducer: i32,
  values: usize,
  validity: usize,
  groups: usize,
  count: i32,
  groupCount: i32,
  states: usize,
  seen: usize,
): void {
  for (let row = 0; row < count; row++) {
    let group = getAt<i32>(groups, row);
    if (validity !== 0) group = select<i32>(group, groupCount, getBit(validity, row));
    const value = getAt<T>(values, row);
    const isFirst = reducer !== SUM && getAt<u8>(seen, group) === 0;
    setAt<T>(states, group, isFirst ? value : merge<T>(reducer, getAt<T>(states, group), value));
    setAt<u8>(seen, group, 1);
  }
}
