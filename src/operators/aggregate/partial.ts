// Merges the rows of each batch near their source, so that fewer travel to the thread that finishes the aggregate.
import type { RecordBatch } from 'apache-arrow';
import { concatenateRows } from '../../columns/concatenate.ts';
import { takeRows } from '../../columns/take.ts';
import type { Warn } from '../../errors/warnings.ts';
import type { Reducer } from '../../expressions/functions/declaration.ts';
import { offsetsOfEqualKeys, sortedRows } from '../../records/keys.ts';
import type { Batches, Flow } from '../operator.ts';
import { combineNumbers } from './combine-numbers.ts';
import { keyColumnsOf } from './keys.ts';
import { numberReducersOf } from './number-reducers.ts';
import { type GroupReducer, groupReducer } from './reduce-groups.ts';

/** Where more than this share of the rows is left, the keys are too many for merging here to pay. */
const MOST_LEFT = 0.4;
/** So many batches then pass as they are, before one is tried again. */
const BATCHES_TO_SKIP = 16;
const FEW_ROWS = 256;
const MOST_WAITING = 16;

export async function* combineCheaply(reducers: readonly Reducer[], flow: Flow, warn: Warn): Batches {
  const numberReducers = numberReducersOf(reducers, flow.schema);
  const reduce = groupReducer(reducers, flow.schema, warn);
  let toSkip = 0;
  const few: RecordBatch[] = [];
  for await (const batch of flow.batches) {
    if (toSkip-- > 0) {
      yield batch;
      continue;
    }
    const most = Math.ceil(MOST_LEFT * batch.numRows);
    const combined = numberReducers
      ? (combineNumbers(batch, keyColumnsOf(batch, reducers), numberReducers, most) ?? batch)
      : bySorting(batch, reducers, reduce);
    if (combined.numRows > most) toSkip = BATCHES_TO_SKIP;
    // A few rows cost the next thread as much as a full batch, so they wait for more.
    const mayWait = numberReducers && combined !== batch && combined.numRows <= FEW_ROWS && toSkip <= 0;
    if (mayWait) few.push(combined);
    if (few.length >= (mayWait ? MOST_WAITING : 1)) yield concatenateRows(few.splice(0));
    if (!mayWait) yield combined;
  }
  if (few.length > 0) yield concatenateRows(few);
}

function bySorting(batch: RecordBatch, reducers: readonly Reducer[], reduce: GroupReducer): RecordBatch {
  const rows = takeRows(batch, sortedRows(keyColumnsOf(batch, reducers), batch.numRows));
  return reduce({ rows, offsets: offsetsOfEqualKeys(keyColumnsOf(rows, reducers), rows.numRows) });
}
