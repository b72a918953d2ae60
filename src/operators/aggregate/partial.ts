// Merges rows near their source, so that fewer travel to the thread that finishes the aggregate.
import type { RecordBatch } from 'apache-arrow';
import { takeRows } from '../../columns/take.ts';
import type { Reducer } from '../../expressions/functions/declaration.ts';
import type { Reservation } from '../../memory/reservation.ts';
import { offsetsOfEqualKeys, sortedRows } from '../../records/keys.ts';
import { RecordLog } from '../../records/record-log.ts';
import type { GroupedRows } from '../groups/split-groups.ts';
import type { Batches, Flow, OperatorContext } from '../operator.ts';
import { AggregateTable, numberReducersOf } from './aggregate-table.ts';
import { keyColumnsOf, keyedByFirstColumns } from './keys.ts';
import { groupReducer } from './reduce-groups.ts';

/** Where more than this share of the rows is left, the keys are too many for merging here to pay. */
const MOST_LEFT = 0.4;
/** So many batches then pass as they are, before one is tried again. */
const BATCHES_TO_SKIP = 16;

export async function* combineCheaply(reducers: readonly Reducer[], flow: Flow, reservation: Reservation, context: OperatorContext): Batches {
  const combine = numberReducersOf(reducers, flow.schema)
    ? byHashing(reducers, flow, reservation)
    : bySorting(reducers, flow, context);
  let toSkip = 0;
  for await (const batch of flow.batches) {
    const combined = toSkip-- > 0 ? undefined : combine(batch);
    if (combined && combined.reduce((sum, { numRows }) => sum + numRows, 0) > MOST_LEFT * batch.numRows) toSkip = BATCHES_TO_SKIP;
    yield* combined ?? [batch];
  }
}

function byHashing(reducers: readonly Reducer[], flow: Flow, reservation: Reservation): (batch: RecordBatch) => RecordBatch[] {
  const { rowsOf } = keyedByFirstColumns(flow, reducers);
  const log = new RecordLog(reservation);
  const table = new AggregateTable(reservation, log, reducers, flow.schema);
  return (batch) => {
    table.add(rowsOf(batch));
    const batches = [...table.batches(batch.numRows)];
    table.forgetKeys();
    log.clear();
    return batches;
  };
}

function bySorting(reducers: readonly Reducer[], { schema }: Flow, { warn }: OperatorContext): (batch: RecordBatch) => RecordBatch[] {
  const reduce = groupReducer(reducers, schema, warn);
  return (batch) => [reduce(groupsOf(batch, reducers))];
}

function groupsOf(batch: RecordBatch, reducers: readonly Reducer[]): GroupedRows {
  const rows = takeRows(batch, sortedRows(keyColumnsOf(batch, reducers), batch.numRows));
  return { rows, offsets: offsetsOfEqualKeys(keyColumnsOf(rows, reducers), rows.numRows) };
}
