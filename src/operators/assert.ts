import { PigpipeError } from '../errors/pigpipe-error.ts';
import { printable } from '../errors/quote.ts';
import { rowSelector } from './filter.ts';
import { type Operator, sameSchema } from './operator.ts';
import type { StepOf } from './steps.ts';

/** Passes the rows on, and fails at one in which the condition is false or null. */
export const assert: Operator<StepOf<'assert'>> = {
  schema: sameSchema,
  async *run({ condition, message }, [{ schema, batches }], { warn }) {
    const select = rowSelector(condition, schema, warn);
    for await (const batch of batches) {
      if (select(batch).length < batch.numRows) {
        const reason = message ? `: ${printable(message)}` : '.';
        throw new PigpipeError('ASSERTION_FAILED', `an assertion does not hold${reason}`, { at: condition.at });
      }
      yield batch;
    }
  },
};
