import { Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { compileExpression } from '../../expressions/compile-expression.ts';
import { constantNode, evaluateConstant } from '../../expressions/constant.ts';
import type { Expression } from '../../expressions/expression.ts';
import { rewrite, someNode } from '../../expressions/traverse.ts';
import { isVolatile } from '../../expressions/volatile.ts';
import { mapExpressions } from '../../operators/step-expressions.ts';
import { renamed } from '../../schema/arrow-fields.ts';
import type { BoundNode } from '../bound-plan.ts';
import { rewritePlan } from './rewrite-plan.ts';

const VARIABLE: readonly Expression['kind'][] = ['field', 'range', 'scalar', 'outer'];

/** Works out once what would be the same for every row. */
export function foldConstants(roots: readonly BoundNode[]): BoundNode[] {
  return rewritePlan(roots, (node) =>
    node.kind === 'load' ? node : mapExpressions(node, (expression) => rewrite(expression, folded)),
  );
}

/** What warns or fails is left to do so in the run, for the rows that reach it. */
function folded(expression: Expression): Expression | undefined {
  if (!('operands' in expression) || expression.kind === 'named') return undefined;
  if (someNode(expression, ({ kind }) => VARIABLE.includes(kind)) || isVolatile(expression)) return undefined;
  let warns = false;
  try {
    const value = evaluateConstant(expression, () => {
      warns = true;
    });
    if (warns) return undefined;
    const { field, name } = compileExpression(expression, new Schema());
    const constant = { ...constantNode(value, renamed(field, undefined, 0)), at: expression.at };
    return name === undefined ? constant : { kind: 'named', name, operands: [constant] };
  } catch (error) {
    if (error instanceof PigpipeError) return undefined;
    throw error;
  }
}
