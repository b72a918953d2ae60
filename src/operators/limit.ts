import { sliceRows } from '../columns/slice.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { Warn } from '../errors/warnings.ts';
import { evaluateConstant } from '../expressions/constant.ts';
import type { Expression } from '../expressions/expression.ts';
import { type Batches, type Operator, sameSchema } from './operator.ts';
import type { StepOf } from './steps.ts';

export const limit: Operator<StepOf<'limit'>> = {
  schema: sameSchema,
  run: ({ count, before = 0 }, [{ batches }], { warn }) =>
    firstRows(batches, Math.max(0, rowCountOf(count, warn) - before)),
};

export function rowCountOf(count: Expression, warn: Warn): number {
  const value = evaluateConstant(count, warn);
  if (value !== null && Number(value) >= 0) return Number(value);
  throw new PigpipeError('BAD_INPUT', `a limit is a whole number from 0 up, not ${value}.`, { at: count.at });
}

/** Lets go of its input as soon as it has its rows. */
export async function* firstRows(batches: Batches, count: number): Batches {
  let wanted = count;
  if (wanted === 0) return;
  for await (const batch of batches) {
    yield sliceRows(batch, 0, Math.min(wanted, batch.numRows));
    wanted -= batch.numRows;
    if (wanted <= 0) return;
  }
}
