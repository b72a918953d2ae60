import type { Field } from 'apache-arrow';
import { compileExpression } from '../compile-expression.ts';
import type { Expression } from '../expression.ts';
import { rewrite } from '../traverse.ts';
import type { Scope } from './scope.ts';

/** What an expression gives: its type, and the name that it has unless it is given one. */
export interface ColumnType {
  readonly field: Field;
  readonly name?: string;
}

// Resolving makes its nodes anew for each scope, so a node has one type.
const known = new WeakMap<Expression, ColumnType>();

/** Checks a resolved expression. Parts that have been checked before are not compiled again. */
export function columnOf(expression: Expression, scope: Scope): ColumnType {
  const { field, name } = known.get(expression) ?? compileExpression(outline(expression, scope), scope.schema);
  known.set(expression, { field, name });
  return { field, name };
}

/** The expression with a null of the same type for each part whose type is known, or that reads the enclosing row. */
export function outline(expression: Expression, scope: Scope): Expression {
  return rewrite(expression, (node, depth) => {
    if (node.kind === 'outer' && depth === 0 && scope.enclosing) {
      return standIn(columnOf(node.operands[0], scope.enclosing), node);
    }
    const column = 'operands' in node ? known.get(node) : undefined;
    return column && standIn(column, node);
  });
}

function standIn({ field, name }: ColumnType, { at }: Expression): Expression {
  return { kind: 'named', name, at, operands: [{ kind: 'constant', field, encoded: null, at }] };
}
