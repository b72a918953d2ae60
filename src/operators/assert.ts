import { countSet } from '../columns/bitmap.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { printable } from '../errors/quote.ts';
import { compileCondition } from '../expressions/compile-expression.ts';
import { rowsWhere } from '../expressions/logic.ts';
import { type Operator, sameSchema } from './operator.ts';
import type { StepOf } from './steps.ts';

/** Passes the rows on, and fails at one in which the condition is false or null. */
export const assert: Operator<StepOf<'assert'>> = {
  schema: sameSchema,
  async *run({ condition, message }, [{ schema, batches }], { warn }) {
    const evaluator = compileCondition(condition, schema);
    for await (const batch of batches) {
      if (countSet(rowsWhere(evaluator.evaluate({ batch, warn }), true), batch.numRows) < batch.numRows) {
        const reason = message ? `: ${printable(message)}` : '.';
        throw new PigpipeError('ASSERTION_FAILED', `an assertion does not hold${reason}`, { at: condition.at });
      }
      yield batch;
    }
  },
};
