// JavaScript's &&, || and ?: cannot be overloaded. They take any expression for true and drop it, with no error from
// the compiler either. So the conditions that a callback builds are recorded, and each must end up in its result.
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { Expression } from '../expressions/expression.ts';

let unused: Set<Expression> | undefined;

export function noteCondition(condition: Expression): void {
  unused?.add(condition);
}

export function noteUse(expression: Expression): void {
  unused?.delete(expression);
}

export function requiringUseOfConditions<Result>(build: () => Result): Result {
  const outer = unused;
  unused = new Set();
  try {
    const result = build();
    if (unused.size === 0) return result;
    const message = 'a condition was built but not used. In place of &&, || and ?:, use .and(), .or() and ifElse().';
    throw new PigpipeError('INVALID_ARGUMENT', message);
  } finally {
    unused = outer;
  }
}
