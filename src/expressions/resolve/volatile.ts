import type { Expression } from '../expression.ts';
import { findBuiltIn } from '../functions/function-table.ts';
import { someNode } from '../traverse.ts';

/** Whether it matters how often, and for which rows, it is evaluated. Nothing is known about a UDF, so it does. */
export function isVolatile(expression: Expression): boolean {
  return someNode(
    expression,
    (node) => node.kind === 'call' && (node.udf !== undefined || findBuiltIn(node.name)?.isVolatile === true),
  );
}
