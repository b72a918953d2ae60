import type { Datum } from '../../columns/datum.ts';
import { fromValues } from '../../columns/values.ts';
import type { Evaluator } from '../evaluator.ts';
import { argumentsOf } from './arguments.ts';
import type { UserCall } from './user-call.ts';

/** Calls a function for each wanted row. `prepare` may change the arguments, or give none to make the result null. */
export function compilePerRow(
  userCall: UserCall,
  operands: readonly Evaluator[],
  prepare?: (values: unknown[]) => unknown[] | undefined,
): Evaluator {
  const { field } = userCall;
  return {
    field,
    evaluate(evaluation) {
      const argumentsAt = argumentsOf(operands, evaluation);
      const context = userCall.context(evaluation.warn);
      const results: Datum[] = [];
      for (let row = 0; row < evaluation.batch.numRows; row++) {
        const given = argumentsAt(row);
        const values = given && prepare ? prepare(given) : given;
        results.push(values ? userCall.accept(userCall.invoke(context, values), values) : null);
      }
      return fromValues(results, field);
    },
  };
}
