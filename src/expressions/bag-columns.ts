// Sorting and thinning all the bags of a column at once. A null bag comes out empty.
import type { Field } from 'apache-arrow';
import { type Column, offsetsOf } from '../columns/column.ts';
import { isSequence, listColumn, offsetsOfOwners, ownersOf } from '../columns/lists.ts';
import { take } from '../columns/take.ts';
import { intKey, type KeyColumn, offsetsOfEqualKeys, sortedRows } from '../records/keys.ts';
import { elementOf } from '../schema/nested-fields.ts';

/** The bags with these of their tuples, which must be listed bag by bag. */
export function keepTuples(bags: Column, field: Field, kept: Int32Array): Column {
  const [tuples] = bags.children;
  if (kept.length === tuples.length && isSequence(kept)) return listColumn(field, offsetsOf(bags), tuples);
  const owners = ownersOf(offsetsOf(bags));
  const keptOwners = kept.map((tuple) => owners[tuple]);
  return listColumn(field, offsetsOfOwners(keptOwners, bags.length), take(tuples, kept));
}

/** The numbers of the tuples, bag by bag, and within a bag in the order of the keys. */
export function sortedTuples(bags: Column, keys: readonly KeyColumn[]): Int32Array {
  const owners = ownersOf(offsetsOf(bags));
  return sortedRows([intKey(owners), ...keys], owners.length);
}

/** Of tuples listed bag by bag, so many from the start of each. */
export function firstTuples(bags: Column, listed: Int32Array, countAt: (row: number) => number): Int32Array {
  const offsets = offsetsOf(bags);
  const kept = new Int32Array(listed.length);
  let count = 0;
  for (let row = 0; row < bags.length; row++) {
    const end = Math.min(offsets[row + 1], offsets[row] + countAt(row));
    for (let at = offsets[row]; at < end; at++) kept[count++] = listed[at];
  }
  return kept.subarray(0, count);
}

/** The tuples of each bag in order, and where each stretch of equal ones starts. Equal ones keep their order. */
export function equalTuples(bags: Column, field: Field): { sorted: Int32Array; starts: Int32Array } {
  const [tuples] = bags.children;
  if (tuples.length === 0) return { sorted: new Int32Array(), starts: new Int32Array(1) };
  const sorted = sortedTuples(bags, [{ column: tuples, field: elementOf(field) }]);
  const keys = [intKey(ownersOf(offsetsOf(bags))), { column: take(tuples, sorted), field: elementOf(field) }];
  return { sorted, starts: offsetsOfEqualKeys(keys, sorted.length) };
}

export function distinctTuples(bags: Column, field: Field): Column {
  const { sorted, starts } = equalTuples(bags, field);
  const firsts = starts.subarray(0, -1).map((start) => sorted[start]);
  return keepTuples(bags, field, firsts);
}
