// JavaScript's &&, || and ?: cannot be overloaded. They take any expression for true and drop it, with no error from
// the compiler either. So the conditions that a callback builds are recorded, and each must end up in its result.
import type { Expression } from '../expressions/expression.ts';
import { refuse } from './arguments.ts';

/** A set for each callback that is running. */
const unused: Set<Expression>[] = [];

export function noteCondition(condition: Expression): Expression {
  unused.at(-1)?.add(condition);
  return condition;
}

export function noteUse(expression: Expression): Expression {
  for (const conditions of unused) conditions.delete(expression);
  return expression;
}

export function requiringUseOfConditions<Result>(build: () => Result): Result {
  const conditions = new Set<Expression>();
  unused.push(conditions);
  try {
    const result = build();
    if (conditions.size === 0) return result;
    return refuse('a condition was built but not used. In place of &&, || and ?:, use .and(), .or() and ifElse().');
  } finally {
    unused.pop();
  }
}
