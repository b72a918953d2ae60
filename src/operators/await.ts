import { setMaxListeners } from 'node:events';
import { Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import type { Datum } from '../columns/datum.ts';
import { copyRows } from '../columns/take.ts';
import { fromValues } from '../columns/values.ts';
import { compileCondition, compileExpression } from '../expressions/compile-expression.ts';
import { rowsWhere } from '../expressions/logic.ts';
import { argumentsOf, castToParameters } from '../expressions/udf/arguments.ts';
import type { UdfOf } from '../expressions/udf/udf.ts';
import { type Call, UserCall } from '../expressions/udf/user-call.ts';
import { renamed } from '../schema/arrow-fields.ts';
import type { Batches, Flow, Operator, OperatorContext } from './operator.ts';
import { type BatchOfCalls, OrderedCalls } from './ordered-calls.ts';
import type { StepOf } from './steps.ts';
import { stoppable } from './stoppable.ts';

type AwaitStep = StepOf<'await'>;

export const awaitCall: Operator<AwaitStep> = {
  schema: ({ call }, [input]) =>
    new Schema([...input.fields, renamed(compileExpression(call, input).field, undefined, input.fields.length)]),
  run: (step, [input], context) => stoppable(context.signal, (stop) => withResults(step, input, context, stop)),
};

async function* withResults(step: AwaitStep, input: Flow, context: OperatorContext, stop: AbortController): Batches {
  const schema = awaitCall.schema(step, [input.schema]);
  const { concurrency } = (step.call as Call).udf as UdfOf<'async'>;
  // Every call under way may listen, and `fetch` goes on listening until it is collected.
  setMaxListeners(0, stop.signal);
  const calls = callsOf(step, input, { ...context, signal: stop.signal });
  for await (const { rows, results } of new OrderedCalls(concurrency, stop).results(calls)) {
    const column = fromValues(results, schema.fields[input.schema.fields.length]);
    yield makeBatch(schema, [...columnsOf(rows), column], rows.numRows);
  }
}

async function* callsOf(
  step: AwaitStep,
  { schema, batches }: Flow,
  { warn, signal }: OperatorContext,
): AsyncGenerator<BatchOfCalls> {
  const call = step.call as Call;
  const udf = call.udf as UdfOf<'async'>;
  const given = call.operands.map((operand) => compileExpression(operand, schema));
  const operands = castToParameters(call, given);
  const condition = step.when && compileCondition(step.when, schema);
  const userCall = new UserCall(call, udf.run, udf.returns);
  const context = userCall.context(warn, signal);
  const resultFor = (values: unknown[]): Promise<Datum> =>
    Promise.resolve(userCall.invoke(context, values)).then(
      (result) => userCall.accept(result, values),
      (error) => Promise.reject(userCall.failure(error)),
    );

  for await (const borrowed of batches) {
    const batch = copyRows(borrowed);
    const wanted = condition && rowsWhere(condition.evaluate({ batch, warn }), true);
    const argumentsAt = argumentsOf(operands, { batch, warn, wanted });
    yield {
      batch,
      start(row) {
        const values = argumentsAt(row);
        return values && resultFor(values);
      },
    };
  }
}
