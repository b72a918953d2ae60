import type { Expression } from '../expressions/expression.ts';

/** The condition of SPLIT's OTHERWISE: all the others are false, or with `takesNulls`, none of them is true. */
export function otherwiseCondition(conditions: readonly Expression[], takesNulls: boolean): Expression {
  const any: Expression = conditions.length === 1 ? conditions[0] : { kind: 'or', operands: conditions };
  const none: Expression = { kind: 'not', operands: [any] };
  return takesNulls ? { kind: 'or', operands: [{ kind: 'isNull', operands: [any] }, none] } : none;
}
