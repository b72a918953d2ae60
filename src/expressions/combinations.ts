import { getBit } from '../columns/bitmap.ts';
import { type Column, isValid, offsetsOf } from '../columns/column.ts';
import { lengthAt } from '../columns/lists.ts';

/** Some of the ways to pick, in one row, an element of each list. */
export interface Combinations {
  readonly rows: Int32Array;
  /** For each column of lists, the elements. A null list has one, which is -1. */
  readonly picks: readonly Int32Array[];
}

/** How many combinations each row has. */
export function countCombinations(lists: readonly Column[], wanted: Uint8Array | undefined): Float64Array {
  const counts = new Float64Array(lists[0].length);
  for (let row = 0; row < counts.length; row++) counts[row] = !wanted || getBit(wanted, row) ? 1 : 0;
  for (const column of lists) {
    for (let row = 0; row < counts.length; row++) if (isValid(column, row)) counts[row] *= lengthAt(column, row);
  }
  return counts;
}

/** All of them in order, the last list changing fastest, in runs of at most `most`. */
export function* combinationsOf(lists: readonly Column[], counts: Float64Array, most: number): Iterable<Combinations> {
  let left = counts.reduce((sum, count) => sum + count, 0);
  for (let row = 0, next = 0; left > 0; left -= most) {
    const rows = new Int32Array(Math.min(left, most));
    const ordinals = new Float64Array(rows.length);
    for (let index = 0; index < rows.length; index++) {
      for (; next >= counts[row]; next = 0) row++;
      rows[index] = row;
      ordinals[index] = next++;
    }
    yield {
      rows,
      picks: lists
        .toReversed()
        .map((column) => takeDigits(column, rows, ordinals))
        .reverse(),
    };
  }
}

/** A combination's ordinal within its row has a digit for each list. This takes off the last. */
function takeDigits(lists: Column, rows: Int32Array, ordinals: Float64Array): Int32Array {
  const offsets = offsetsOf(lists);
  const elements = new Int32Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const start = offsets[rows[index]];
    const length = offsets[rows[index] + 1] - start;
    if (length === 0) {
      elements[index] = -1;
    } else {
      const rest = Math.floor(ordinals[index] / length);
      elements[index] = start + ordinals[index] - rest * length;
      ordinals[index] = rest;
    }
  }
  return elements;
}
