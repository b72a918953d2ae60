import { kindOf } from '../../schema/arrow-fields.ts';
import type { Expression, ExpressionOf } from '../expression.ts';
import { columnOf } from './column-of.ts';
import type { Scope } from './scope.ts';

/** The builder's `count`, which is COUNT for a field of a bag and COUNT_STAR for any other bag. Only types can tell. */
export const COUNT_ROWS_OR_VALUES = 'count of rows or values';

/** Settles what the name of a call with resolved operands leaves open. */
export function resolveCall(call: ExpressionOf<'call'>, scope: Scope): Expression {
  if (call.udf) return call;
  if (call.name === COUNT_ROWS_OR_VALUES) {
    const countsValues = call.operands.some((operand) => isFieldOfBag(operand, scope));
    return { ...call, name: countsValues ? 'COUNT' : 'COUNT_STAR' };
  }
  if (!/(^|\.)CurrentTime$/.test(call.name)) return call;
  const properties = { 'pig.job.submitted.timestamp': String(scope.environment.startedAt), ...call.properties };
  return { ...call, properties };
}

function isFieldOfBag(expression: Expression, scope: Scope): boolean {
  switch (expression.kind) {
    case 'member':
      return expression.references.length === 1 && kindOf(columnOf(expression.operands[0], scope).field) === 'bag';
    case 'outer':
      return isFieldOfBag(expression.operands[0], scope.enclosing ?? scope);
    case 'named':
    case 'bagFilter':
    case 'bagOrder':
    case 'bagDistinct':
    case 'bagLimit':
      return isFieldOfBag(expression.operands[0], scope);
    default:
      return false;
  }
}
