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

/** May give up, once it has found more keys than `most`. */
type Combine = (batch: RecordBatch, most: number) => RecordBatch | undefined;

interface Outcome {
  readonly rows: RecordBatch;
  /** Whether merging left so few that they may wait for more. */
  readonly areFew: boolean;
}

export async function* combineCheaply(reducers: readonly Reducer[], { schema, batches }: Flow, warn: Warn): Batches {
  const numberReducers = numberReducersOf(reducers, schema);
  if (numberReducers) {
    const byHashing: Combine = (batch, most) =>
      combineNumbers(batch, keyColumnsOf(batch, reducers), numberReducers, most);
    return yield* joinFew(whileItPays(batches, byHashing));
  }
  // A few rows of other states may still be large, so they do not wait.
  const reduce = groupReducer(reducers, schema, warn);
  for await (const { rows } of whileItPays(batches, (batch) => bySorting(batch, reducers, reduce))) yield rows;
}

async function* whileItPays(batches: Batches, combine: Combine): AsyncGenerator<Outcome> {
  let toSkip = 0;
  for await (const batch of batches) {
    if (batch.numRows === 0 || toSkip-- > 0) {
      yield { rows: batch, areFew: false };
      continue;
    }
    const most = Math.ceil(MOST_LEFT * batch.numRows);
    const combined = combine(batch, most);
    if (!combined || combined.numRows > most) toSkip = BATCHES_TO_SKIP;
    yield { rows: combined ?? batch, areFew: combined !== undefined && combined.numRows <= FEW_ROWS };
  }
}

/** A few rows cost the next thread as much as a full batch. */
async function* joinFew(outcomes: AsyncIterable<Outcome>): Batches {
  const waiting: RecordBatch[] = [];
  for await (const { rows, areFew } of outcomes) {
    if (areFew) waiting.push(rows);
    if (waiting.length >= (areFew ? MOST_WAITING : 1)) yield concatenateRows(waiting.splice(0));
    if (!areFew) yield rows;
  }
  if (waiting.length > 0) yield concatenateRows(waiting);
}

function bySorting(batch: RecordBatch, reducers: readonly Reducer[], reduce: GroupReducer): RecordBatch {
  const rows = takeRows(batch, sortedRows(keyColumnsOf(batch, reducers), batch.numRows));
  return reduce({ rows, offsets: offsetsOfEqualKeys(keyColumnsOf(rows, reducers), rows.numRows) });
}
