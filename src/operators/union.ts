import { columnsOf, makeBatch } from '../columns/batch.ts';
import { type Operator, sameSchema } from './operator.ts';
import type { StepOf } from './steps.ts';

export const union: Operator<StepOf<'union'>> = {
  schema: sameSchema,
  async *run(_step, inputs) {
    for (const { batches } of inputs) {
      for await (const batch of batches) yield makeBatch(inputs[0].schema, columnsOf(batch), batch.numRows);
    }
  },
};
