import type { RecordBatch } from 'apache-arrow';
import { box, encodeBoxed } from '../columns/boxed.ts';
import { toValues } from '../columns/values.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { compileExpression } from '../expressions/compile-expression.ts';
import { type Expression, type ExpressionOf, fieldNode } from '../expressions/expression.ts';
import { rewrite } from '../expressions/traverse.ts';
import type { Flow, OperatorContext } from '../operators/operator.ts';
import { mapExpressions } from '../operators/step-expressions.ts';
import type { BoundStep } from '../operators/steps.ts';
import type { BoundNode } from '../plan/bound-plan.ts';

/** A node's step alone, without its links, and with the values of its scalars in place of them. */
export async function withScalars(
  node: BoundNode & BoundStep,
  flows: ReadonlyMap<BoundNode, Flow>,
  { warn }: OperatorContext,
): Promise<BoundStep> {
  const { inputs: _, ...step } = node;
  if (flows.size === 0) return step;
  const rows = new Map<object, RecordBatch | undefined>();
  for (const [relation, flow] of flows) rows.set(relation, await onlyRowOf(flow, relation, node));
  const constantOf = ({ relation, reference, at }: ExpressionOf<'scalar'>): Expression => {
    const batch = rows.get(relation);
    const { field, name, evaluate } = compileExpression(
      fieldNode(reference),
      (flows.get(relation as BoundNode) as Flow).schema,
    );
    const value = batch ? box(toValues(evaluate({ batch, warn }), field)[0], field) : null;
    return { kind: 'named', name, operands: [{ kind: 'constant', field, encoded: value && encodeBoxed(value) }], at };
  };
  return mapExpressions(step, (expression) =>
    rewrite(expression, (part) => (part.kind === 'scalar' ? constantOf(part) : undefined)),
  );
}

async function onlyRowOf({ batches }: Flow, { alias }: BoundNode, { at }: BoundNode): Promise<RecordBatch | undefined> {
  let row: RecordBatch | undefined;
  for await (const batch of batches) {
    if (batch.numRows + (row?.numRows ?? 0) > 1) {
      const advice = alias ? ` After a JOIN, its fields are written ${alias}::field.` : '';
      const message = `${alias ? quote(alias) : 'a relation'} is used as a scalar, but has more than one row.${advice}`;
      throw new PigpipeError('BAD_INPUT', message, { at });
    }
    if (batch.numRows > 0) row = batch;
  }
  return row;
}
