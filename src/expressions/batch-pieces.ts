// Some expressions give far more than they read: a nested CROSS, and a large scalar that is repeated in every row.
import type { RecordBatch } from 'apache-arrow';
import { columnsOf } from '../columns/batch.ts';
import type { Column } from '../columns/column.ts';
import { lengthAt } from '../columns/lists.ts';
import { sliceRows } from '../columns/slice.ts';
import { hasElements } from '../schema/nested-fields.ts';
import type { Expression } from './expression.ts';
import { someNode } from './traverse.ts';

/** About the most that one batch may grow to by repeating values. */
export const MOST_REPEATED_BYTES = 16 * 1024 * 1024;
const CROSSED_TUPLE_BYTES = 64;
const SMALL_CONSTANT_BYTES = 1024;

/** Cuts batches into pieces small enough for these expressions. Nearly always, a batch is its only piece. */
export function batchCutter(expressions: readonly Expression[]): (batch: RecordBatch) => Iterable<RecordBatch> {
  let [constantBytes, crossedBags] = [0, 0];
  for (const expression of expressions) {
    someNode(expression, (node) => {
      if (node.kind === 'constant') constantBytes += node.encoded?.length ?? 0;
      if (node.kind === 'bagCross') crossedBags = Math.max(crossedBags, node.operands.length);
      return false;
    });
  }
  if (crossedBags === 0 && constantBytes <= SMALL_CONSTANT_BYTES) return (batch) => [batch];
  return function* (batch) {
    const lists = columnsOf(batch).filter(({ type }) => hasElements(type));
    let [start, bytes] = [0, 0];
    for (let row = 0; row < batch.numRows; row++) {
      bytes += constantBytes + CROSSED_TUPLE_BYTES * longestAt(lists, row) ** crossedBags;
      if (bytes < MOST_REPEATED_BYTES && row + 1 < batch.numRows) continue;
      yield sliceRows(batch, start, row + 1 - start);
      [start, bytes] = [row + 1, 0];
    }
  };
}

function longestAt(lists: readonly Column[], row: number): number {
  return lists.reduce((longest, column) => Math.max(longest, lengthAt(column, row)), 1);
}
