import { type Reservation, reserving } from '../../memory/reservation.ts';
import { batchesOfLists, listsOfBlocks, slicesOf } from '../../records/chunks.ts';
import { RecordTable } from '../../records/record-table.ts';
import { bytesToSort } from '../../records/sort-records.ts';
import { grouped } from '../groups/grouped.ts';
import { splitGroups } from '../groups/split-groups.ts';
import type { KeyedInput } from '../keyed-input.ts';
import { arenaFor, type Operator, sameSchema } from '../operator.ts';
import { Sorter } from '../spill/sorter.ts';
import type { StepOf } from '../steps.ts';
import { keyedByFirstColumns } from './keys.ts';
import { contributionOf, type NumberReducer, numberReducersOf } from './number-reducers.ts';
import { combineCheaply } from './partial.ts';
import { groupReducer, reduceGroups } from './reduce-groups.ts';

/** Hashes where the states are numbers, and otherwise sorts. Either way no group is ever held whole. */
export const aggregate: Operator<StepOf<'aggregate'>> = {
  schema: sameSchema,
  run({ reducers, using }, [flow], context) {
    if (using === 'partial') return combineCheaply(reducers, flow, context.warn);
    const { schema } = flow;
    const input = keyedByFirstColumns(flow, reducers);
    const reduce = groupReducer(reducers, schema, context.warn);
    const numberReducers = numberReducersOf(reducers, schema);
    return reserving(context.memory, async function* (reservation) {
      if (using || !numberReducers) return yield* reduceGroups(grouped([input], using, reservation, context), reduce);
      const sorter = new Sorter(reservation, context);
      await hashInto(sorter, input, numberReducers, reservation);
      if (sorter.hasSpilled) {
        return yield* reduceGroups(splitGroups(sorter.sorted(), { layouts: [input] }, reservation, context), reduce);
      }
      const batching = { batchRows: context.batchRows, arena: arenaFor(context) };
      yield* batchesOfLists(reservation, listsOfBlocks(reservation, sorter.log.blocks), input, batching);
    });
  },
};

export const distinct: Operator<StepOf<'distinct'>> = {
  schema: sameSchema,
  run: (_step, flows, context) => aggregate.run({ kind: 'aggregate', reducers: [] }, flows, context),
};

/** Keeps the first row of each key, and merges the later ones into it. A full table is spilled, and starts again. */
async function hashInto(
  sorter: Sorter,
  input: KeyedInput,
  reducers: readonly NumberReducer[],
  reservation: Reservation,
): Promise<void> {
  const { heap } = reservation;
  const table = new RecordTable(reservation);
  for await (const batch of input.batches) {
    if (!reservation.fits(Math.max(table.bytesToGrow(batch.numRows), bytesToSort(table.count)))) {
      table.clear();
      await sorter.spill();
    }
    heap.scoped(() => {
      const { records, mergeInto } = contributionOf(heap, batch, input, reducers);
      for (const slice of slicesOf(records)) {
        table.add(slice, (list) => mergeInto({ list, count: slice.count }, slice.first), sorter.log);
      }
    });
  }
  table.clear();
}
