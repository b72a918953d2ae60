import { inspect } from 'node:util';
import type { Udf, UserFunction } from '../../expressions/udf/udf.ts';
import { functionOf } from '../../expressions/udf/udf.ts';
import type { Call } from '../../expressions/udf/user-call.ts';
import { collect } from '../../io/waiting.ts';
import { firstRows } from '../../operators/limit.ts';
import type { Batches, Flow, OperatorContext } from '../../operators/operator.ts';
import { operatorOf } from '../../operators/operator-table.ts';
import type { BoundStep } from '../../operators/steps.ts';
import { type BoundNode, scalarsOf, schemaOf } from '../../plan/bound-plan.ts';
import { withScalars } from '../scalars.ts';
import type { Example, Rows } from './example.ts';

export type StepNode = BoundNode & BoundStep;

/** A join or a cross may multiply the rows beyond all use. */
const MOST_ROWS = 250_000;
/** Each may be a request to somebody's service. */
const MOST_ASYNC_CALLS = 200;

/** What a step makes of the example's rows. */
export async function applyStep(node: StepNode, example: Example, context: OperatorContext): Promise<Rows> {
  // What these do depends on the rows that are left out.
  if (node.kind === 'sample' || node.kind === 'assert') return example.get(node.inputs[0]) ?? [];
  async function* batchesOf(input: BoundNode): Batches {
    yield* example.get(input) ?? [];
  }
  const flowOf = (input: BoundNode): Flow => ({ schema: schemaOf(input), batches: batchesOf(input) });
  const step = await withScalars(node, new Map(scalarsOf(node).map((scalar) => [scalar, flowOf(scalar)])), context);
  const batches = operatorOf(step).run(step, node.inputs.map(flowOf), context);
  return collect(firstRows(batches, node.kind === 'await' ? MOST_ASYNC_CALLS : MOST_ROWS));
}

/** The same step, but an async function is asked once for the same arguments, however often they are tried. */
export function remembering(node: StepNode): StepNode {
  if (node.kind !== 'await') return node;
  const call = node.call as Call;
  const udf = call.udf as Extract<Udf, { mode: 'async' }>;
  const results = new Map<string, unknown>();
  const run: UserFunction = function (...values) {
    const key = inspect(values, { depth: null, maxArrayLength: null, maxStringLength: null });
    if (!results.has(key)) results.set(key, functionOf(udf.run).apply(this, values));
    return results.get(key);
  };
  return { ...node, call: { ...call, udf: { ...udf, run } } };
}
