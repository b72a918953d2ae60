import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { Evaluator } from '../evaluator.ts';
import { compileAlgebraic } from './algebraic.ts';
import { castToParameters } from './arguments.ts';
import { compilePerBatch } from './per-batch.ts';
import { compilePerRow } from './per-row.ts';
import type { Udf } from './udf.ts';
import { type Call, UserCall } from './user-call.ts';

/** For a call that has a `udf`. An async one is only checked here: the `await` step runs it. */
export function compileUdfCall(call: Call, operands: readonly Evaluator[]): Evaluator {
  const udf = call.udf as Udf;
  return { ...compileMode(call, udf, operands), name: udf.resultName };
}

function compileMode(call: Call, udf: Udf, operands: readonly Evaluator[]): Evaluator {
  if (udf.mode === 'algebraic') return compileAlgebraic(call, udf, operands);
  const userCall = new UserCall(call, udf.run, udf.returns);
  const cast = castToParameters(call, operands);
  if (udf.mode === 'row') return compilePerRow(userCall, cast);
  if (udf.mode === 'batch') return compilePerBatch(call, userCall, cast);
  return {
    field: userCall.field,
    evaluate() {
      const message = `the async function ${quote(call.name)} cannot be called here. Generate its result first.`;
      throw new PigpipeError('UNSUPPORTED', message, { at: call.at });
    },
  };
}
