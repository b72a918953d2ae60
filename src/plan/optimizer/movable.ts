// What may be done to an expression without changing what a run gives.
import type { Schema } from 'apache-arrow';
import { compileExpression } from '../../expressions/compile-expression.ts';
import type { Expression } from '../../expressions/expression.ts';
import { isVolatile } from '../../expressions/volatile.ts';
import { expressionsOf } from '../../operators/step-expressions.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { isNumeric, type Kind } from '../../schema/pig-type.ts';
import type { BoundNode } from '../bound-plan.ts';

const SIMPLY_COMPARED: readonly Kind[] = ['boolean', 'chararray', 'datetime'];

export function hasVolatile(node: BoundNode): boolean {
  return node.kind !== 'load' && expressionsOf(node).some(isVolatile);
}

/** Whether it can be evaluated for more rows than was asked, since no row makes it warn or fail. */
export function isHarmless(expression: Expression, schema: Schema): boolean {
  const kindAt = (operand: Expression): Kind => kindOf(compileExpression(operand, schema).field);
  const all = (operands: readonly Expression[], test: (kind: Kind) => boolean = () => true): boolean =>
    operands.every((operand) => isHarmless(operand, schema) && test(kindAt(operand)));
  // An operation casts a bytearray to the type that it needs, and that may warn.
  const isTyped = (kind: Kind): boolean => kind !== 'bytearray';
  const isPrimitive = (kind: Kind): boolean => isNumeric(kind) && !kind.startsWith('big');
  switch (expression.kind) {
    case 'field':
    case 'literal':
    case 'constant':
    case 'scalar':
      return true;
    case 'named':
    case 'isNull':
    case 'not':
    case 'and':
    case 'or':
    case 'tuple':
      return expression.operands.every((operand) => isHarmless(operand, schema));
    case 'member':
      return all(expression.operands, isTyped);
    case 'comparison':
      return all(expression.operands, (kind) => isPrimitive(kind) || SIMPLY_COMPARED.includes(kind));
    case 'arithmetic':
    case 'negate':
      return all(expression.operands, isPrimitive);
    case 'cast':
    case 'coerce':
      return all(expression.operands, isPrimitive) && isPrimitive(kindAt(expression));
    default:
      return false;
  }
}
