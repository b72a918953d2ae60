import { type Reservation, reserving } from '../../memory/reservation.ts';
import { grouped } from '../groups/grouped.ts';
import { splitGroups } from '../groups/split-groups.ts';
import { type KeyedInput } from '../keyed-input.ts';
import { type Batches, type Operator, type OperatorContext, sameSchema } from '../operator.ts';
import { Sorter } from '../spill/sorter.ts';
import type { StepOf } from '../steps.ts';
import { AggregateTable, numberReducersOf } from './aggregate-table.ts';
import { keyedByFirstColumns } from './keys.ts';
import { combineCheaply } from './partial.ts';
import { groupReducer, reduceGroups } from './reduce-groups.ts';

type Step = StepOf<'aggregate'>;

/** Hashes where the states are numbers, and otherwise sorts. Either way no group is ever held whole. */
export const aggregate: Operator<Step> = {
  schema: sameSchema,
  run: (step, [flow], context) =>
    reserving(context.memory, (reservation) => {
      if (step.using === 'partial') return combineCheaply(step.reducers, flow, reservation, context);
      const input = keyedByFirstColumns(flow, step.reducers);
      if (!step.using && numberReducersOf(step.reducers, flow.schema)) return hashed(step, input, reservation, context);
      return reduceGroups(grouped([input], step.using, reservation, context), groupReducer(step.reducers, flow.schema, context.warn));
    }),
};

export const distinct: Operator<StepOf<'distinct'>> = {
  schema: sameSchema,
  run: (_step, flows, context) => aggregate.run({ kind: 'aggregate', reducers: [] }, flows, context),
};

/** A full table is spilled as a sorted run and starts again; the runs' rows are merged in the end. */
async function* hashed({ reducers }: Step, input: KeyedInput, reservation: Reservation, context: OperatorContext): Batches {
  const { schema } = input;
  const sorter = new Sorter(reservation, context);
  const table = new AggregateTable(reservation, sorter.log, reducers, schema);
  for await (const batch of input.batches) {
    if (!table.hasRoomFor(batch.numRows)) {
      table.forgetKeys();
      await sorter.spill();
    }
    table.add(input.rowsOf(batch));
  }
  table.forgetKeys();
  if (!sorter.hasSpilled) return yield* table.batches(context.batchRows);
  const groups = splitGroups(reservation.heap, sorter.sorted(), { schemas: [schema], batchRows: context.batchRows });
  yield* reduceGroups(groups, groupReducer(reducers, schema, context.warn));
}
