import { type Field, type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { type Column, makeColumn } from '../../columns/column.ts';
import { concatenateRows } from '../../columns/concatenate.ts';
import { listColumn } from '../../columns/lists.ts';
import { sliceRows } from '../../columns/slice.ts';
import { take, takeRows } from '../../columns/take.ts';
import type { Warn } from '../../errors/warnings.ts';
import { compileExpression } from '../../expressions/compile-expression.ts';
import { extremeOfLists, sumOfLists } from '../../expressions/functions/aggregate-lists.ts';
import type { Reducer } from '../../expressions/functions/declaration.ts';
import { renamed } from '../../schema/arrow-fields.ts';
import { bagField, tupleField } from '../../schema/nested-fields.ts';
import type { GroupChunk, GroupedRows } from '../groups/split-groups.ts';
import type { Batches } from '../operator.ts';

/** Gives one row for each group. */
export type GroupReducer = (groups: GroupedRows) => RecordBatch;
type ColumnReducer = (values: Column, offsets: Int32Array) => Column;

export function groupReducer(reducers: readonly Reducer[], schema: Schema, warn: Warn): GroupReducer {
  const keyCount = schema.fields.length - reducers.length;
  const columnReducers = schema.fields.map((field, position): ColumnReducer => {
    if (position >= keyCount) return columnReducer(reducers[position - keyCount], field, warn);
    return (keys, offsets) => take(keys, offsets.subarray(0, -1));
  });
  return ({ rows, offsets }) =>
    makeBatch(
      schema,
      columnReducers.map((reduce, position) => reduce(columnsOf(rows)[position], offsets)),
      offsets.length - 1,
    );
}

/** The last group of a chunk may not be whole, so its one row so far goes in front of the next chunk. */
export async function* reduceGroups(chunks: AsyncIterable<GroupChunk>, reduce: GroupReducer): Batches {
  let last: RecordBatch | undefined;
  for await (const { sides, continues } of chunks) {
    let [groups] = sides;
    if (last && continues) {
      const offsets = groups.offsets.map((offset, index) => (index === 0 ? 0 : offset + 1));
      groups = { rows: concatenateRows([last, groups.rows]), offsets };
    } else if (last) {
      yield last;
    }
    const reduced = reduce(groups);
    if (reduced.numRows > 1) yield sliceRows(reduced, 0, reduced.numRows - 1);
    last = takeRows(reduced, Int32Array.of(reduced.numRows - 1));
  }
  if (last) yield last;
}

function columnReducer(reducer: Reducer, field: Field, warn: Warn): ColumnReducer {
  if (reducer === 'sum') return (values, offsets) => sumOfLists(values, field, offsets);
  if (typeof reducer === 'string') {
    return (column, offsets) => extremeOfLists({ column, field, descending: reducer === 'max' }, offsets);
  }
  const tuple = tupleField([renamed(field, undefined, 0)]);
  const schema = new Schema([renamed(bagField(tuple), undefined, 0)]);
  const evaluator = compileExpression(reducer, schema);
  return (values, offsets) => {
    const bags = listColumn(schema.fields[0], offsets, makeColumn(tuple.type, values.length, { children: [values] }));
    return evaluator.evaluate({ batch: makeBatch(schema, [bags], bags.length), warn });
  };
}
