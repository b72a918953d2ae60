import { type Expression, fieldNode } from '../expressions/expression.ts';
import { refuse } from './arguments.ts';
import { referenceOf } from './column-range.ts';
import { exprOf, isExpr, nodeOf } from './expr-node.ts';
import { ofRow, reachingOutOf, withinRow } from './row-scopes.ts';
import { requiringUseOfConditions } from './unused-conditions.ts';

/** Whose fields a callback is given: a relation's row, or a tuple of a bag within one. */
export type Level = 'row' | 'nested';

type Holder = { readonly expression: Expression };

export function isCallback(value: unknown): value is (row: object) => unknown {
  return typeof value === 'function' && !isExpr(value);
}

/** Runs a builder callback, and gives what `read` makes of its result. */
export function runCallback<Item extends Holder>(
  callback: (row: object) => unknown,
  level: Level,
  read: (result: unknown) => Item[],
): Item[] {
  const row = newRow();
  const items = requiringUseOfConditions(() => withinRow(row, () => read(callback(row))));
  return level === 'row' ? items : items.map((item) => ({ ...item, expression: reachingOutOf(row, item.expression) }));
}

export function conditionOf(callback: unknown, level: Level = 'row'): Expression {
  const refuseCondition = (): never =>
    refuse('a condition is a callback that gives an expression, as in (r) => r.status.eq(500). It never sees a row.');
  if (!isCallback(callback)) return refuseCondition();
  const read = (built: unknown): Holder[] => (isExpr(built) ? [{ expression: nodeOf(built) }] : refuseCondition());
  return runCallback(callback, level, read)[0].expression;
}

class Row {}

export function isRow(value: unknown): boolean {
  return value instanceof Row;
}

/** The names are not known until the job is planned, so this answers to any. */
function newRow(): object {
  const row: object = new Proxy(new Row(), {
    get: (_, name) => (typeof name === 'string' ? exprOf(ofRow(row, fieldNode(referenceOf(name)))) : undefined),
    ownKeys: () => refuse('a row cannot be spread. To keep its columns, use extend() or columns().'),
  });
  return row;
}
