import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { compileArithmetic, compileNegation } from './arithmetic.ts';
import { castTo } from './cast.ts';
import { compileComparison } from './comparison.ts';
import { compileConditional } from './conditional.ts';
import type { Evaluator } from './evaluator.ts';
import type { Expression } from './expression.ts';
import { compileField } from './field.ts';
import { compileLiteral } from './literal.ts';
import { compileIsNull, compileJunction, compileNot, requireBoolean } from './logic.ts';

/** Checks an expression's names and types against a schema, and gives the means to evaluate it. */
export function compileExpression(expression: Expression, schema: Schema): Evaluator {
  if (expression.kind === 'field') return compileField(expression, schema);
  if (expression.kind === 'literal') return compileLiteral(expression);
  if (!('operands' in expression)) return unsupported(expression);
  const operands = expression.operands.map((operand) => compileExpression(operand, schema));
  switch (expression.kind) {
    case 'cast':
      return castTo(operands[0], expression.type.kind, expression.at);
    case 'arithmetic':
      return compileArithmetic(expression, operands);
    case 'negate':
      return compileNegation(expression, operands);
    case 'comparison':
      return compileComparison(expression, operands);
    case 'and':
    case 'or':
      return compileJunction(expression, operands);
    case 'not':
      return compileNot(expression, operands);
    case 'isNull':
      return compileIsNull(operands);
    case 'conditional':
      return compileConditional(expression, operands);
    default:
      return unsupported(expression);
  }
}

export function compileCondition(expression: Expression, schema: Schema): Evaluator {
  return requireBoolean(compileExpression(expression, schema), expression);
}

function unsupported({ kind, at }: Expression): never {
  throw new PigpipeError('UNSUPPORTED', `${kind} is not supported.`, { at });
}
