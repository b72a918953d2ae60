import type { Expression } from '../expression.ts';
import { someNode } from '../traverse.ts';
import { isVolatile } from '../volatile.ts';

/**
 * An operation on nothing but the enclosing row belongs to that row. In `FILTER bag BY x > AVG(bag.x)`, the average
 * is then repeated for each tuple, and not the whole bag.
 */
export function liftOuter(expression: Expression): Expression {
  if (!('operands' in expression) || expression.kind === 'outer') return expression;
  if (!expression.operands.some(isOuter) || !expression.operands.every((part) => isOuter(part) || isConstant(part))) {
    return expression;
  }
  // A nested operation may read this row from within, too.
  const bare: Expression = { ...expression, operands: [] };
  if (isVolatile(bare) || someNode(bare, isOuter)) return expression;
  const operands = expression.operands.map((part) => (part.kind === 'outer' ? part.operands[0] : part));
  return { kind: 'outer', operands: [liftOuter({ ...expression, operands })], at: expression.at };
}

function isOuter({ kind }: Expression): boolean {
  return kind === 'outer';
}

function isConstant(expression: Expression): boolean {
  return !someNode(expression, ({ kind }) => ['field', 'range', 'outer'].includes(kind)) && !isVolatile(expression);
}
