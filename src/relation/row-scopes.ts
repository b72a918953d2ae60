// A callback on a bag may use the row that holds the bag. Names alone cannot tell the two apart, so each field
// remembers the row that it was taken from.
import type { Expression } from '../expressions/expression.ts';
import { rewrite } from '../expressions/traverse.ts';

const rows = new WeakMap<Expression, object>();
let current: object | undefined;

export function ofRow(row: object, node: Expression): Expression {
  rows.set(node, row);
  return node;
}

export function ofCurrentRow(node: Expression): Expression {
  return current ? ofRow(current, node) : node;
}

export function withinRow<Result>(row: object, build: () => Result): Result {
  const enclosing = current;
  current = row;
  try {
    return build();
  } finally {
    current = enclosing;
  }
}

/** Moves the fields of other rows out by one level. The callbacks around this one move them further, if need be. */
export function reachingOutOf(row: object, expression: Expression): Expression {
  const isForeign = (node: Expression): boolean => (rows.get(node) ?? row) !== row;
  // A range stands for several arguments, so its call moves out with it.
  const hasForeignRange = (node: Expression): boolean =>
    node.kind === 'call' && node.operands.some((operand) => operand.kind === 'range' && isForeign(operand));
  return rewrite(expression, (node, depth) =>
    depth === 0 && (isForeign(node) || hasForeignRange(node)) ? { kind: 'outer', operands: [node] } : undefined,
  );
}
