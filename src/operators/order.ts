import { reserving } from '../memory/reservation.ts';
import { batchesOfLists, chunksOf } from '../records/chunks.ts';
import { packedBatch } from '../records/packed-batch.ts';
import { sorted } from './groups/grouped.ts';
import { keyedInput } from './keyed-input.ts';
import { firstRows, rowCountOf } from './limit.ts';
import { arenaFor, type Operator, sameSchema } from './operator.ts';
import { Sorter } from './spill/sorter.ts';
import type { StepOf } from './steps.ts';

export const order: Operator<StepOf<'order'>> = {
  schema: sameSchema,
  run({ keys, limit }, [input], context) {
    const wanted = limit ? rowCountOf(limit, context.warn) : Number.POSITIVE_INFINITY;
    const batches = reserving(context.memory, async function* (reservation) {
      const keyed = keyedInput(input, { keys, sparesKeys: true }, context.warn);
      const batching = { batchRows: context.batchRows, arena: arenaFor(context) };
      const lists = sorted([keyed], new Sorter(reservation, context, wanted));
      if (!context.leavesPacked) return yield* batchesOfLists(reservation, lists, keyed, batching);
      for await (const chunk of chunksOf(reservation, lists, { mostRecords: context.batchRows })) {
        batching.arena?.reset();
        yield packedBatch(reservation.heap, chunk, keyed, batching.arena);
      }
    });
    return firstRows(batches, wanted);
  },
};
