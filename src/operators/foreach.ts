import { compileGenerate } from '../expressions/generate.ts';
import type { Operator } from './operator.ts';
import type { StepOf } from './steps.ts';

export const foreach: Operator<StepOf<'foreach'>> = {
  schema: ({ items }, [input]) => compileGenerate(items, input).schema,
  async *run({ items }, [{ schema, batches }], { warn, batchRows, memory }) {
    const generator = compileGenerate(items, schema);
    for await (const batch of batches)
      yield* generator.generate({ batch, warn, bagBytes: memory.budget.bagBytes }, batchRows);
  },
};
