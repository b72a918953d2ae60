import type { Expression } from '../../expressions/expression.ts';
import type { Step } from '../../plan/logical-plan.ts';
import { checkChoice, isObjectLiteral, refuse } from '../arguments.ts';
import type { Condition, Fields } from '../expr.ts';
import { conditionOf } from '../fields.ts';

/** As in Pig, `'otherwise'` takes the rows in which every condition is false, and `'otherwise all'` false or null. */
export type Branch<C> = ((row: Fields<C>) => Condition) | 'otherwise' | 'otherwise all';

export function splitSteps(branches: unknown): [name: string, step: Step][] {
  const entries = isObjectLiteral(branches) ? Object.entries(branches) : [];
  const conditions = new Map(
    entries.flatMap(([name, branch]) => (typeof branch === 'string' ? [] : [[name, conditionOf(branch)] as const])),
  );
  if (conditions.size === 0) {
    refuse("split takes an object of conditions, as in { slow: (r) => r.ms.gt(900), rest: 'otherwise' }.");
  }
  return entries.map(([name, branch]) => [
    name,
    { kind: 'filter', condition: conditions.get(name) ?? otherwise(name, branch, [...conditions.values()]) },
  ]);
}

function otherwise(name: string, branch: unknown, conditions: readonly Expression[]): Expression {
  checkChoice(name, branch, ['otherwise', 'otherwise all']);
  const any: Expression = conditions.length === 1 ? conditions[0] : { kind: 'or', operands: conditions };
  const none: Expression = { kind: 'not', operands: [any] };
  return branch === 'otherwise' ? none : { kind: 'or', operands: [none, { kind: 'isNull', operands: [any] }] };
}
