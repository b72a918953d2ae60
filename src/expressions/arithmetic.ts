import type { Field } from 'apache-arrow';
import { bothValid, filledBitmap } from '../columns/bitmap.ts';
import { type Column, makeColumn, validityOf } from '../columns/column.ts';
import { numberTypeOf } from '../columns/number-type.ts';
import { getBitmap } from '../columns/spans.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { ADD, DIVIDE, MULTIPLY, REMAINDER, SUBTRACT } from '../kernels/constants.ts';
import { withWorkspace } from '../kernels/workspace.ts';
import { kindOf, scalarField } from '../schema/arrow-fields.ts';
import { isNumeric, type Kind, type NumericKind } from '../schema/pig-type.ts';
import { calculateBigNumbers } from './big-numbers.ts';
import { castTo, castToCommonKind } from './cast.ts';
import type { Evaluator } from './evaluator.ts';
import type { ArithmeticOperator, ExpressionOf } from './expression.ts';
import { compileLiteral } from './literal.ts';

const OPERATORS: Record<ArithmeticOperator, number> = {
  '+': ADD,
  '-': SUBTRACT,
  '*': MULTIPLY,
  '/': DIVIDE,
  '%': REMAINDER,
};

const isWhole = (kind: Kind): boolean => kind === 'int' || kind === 'long' || kind === 'biginteger';
const isUntyped = ({ field }: Evaluator): boolean => kindOf(field) === 'bytearray';

export function compileArithmetic(
  { operator, at }: Pick<ExpressionOf<'arithmetic'>, 'operator' | 'at'>,
  operands: Evaluator[],
): Evaluator {
  const typed =
    operator !== '%' && operands.every(isUntyped) ? operands.map((operand) => castTo(operand, 'double')) : operands;
  const allows = operator === '%' ? isWhole : isNumeric;
  const { kind, left, right } = castToCommonKind(typed, { allows, action: `apply ${operator} to`, at });
  const field = scalarField(kind as NumericKind);
  const type = numberTypeOf(kind);
  return {
    field,
    evaluate(evaluation) {
      const [first, second] = [left.evaluate(evaluation), right.evaluate(evaluation)];
      return type === undefined
        ? calculateBigNumbers(operator, first, second, field)
        : calculate(type, OPERATORS[operator], first, second, field);
    },
  };
}

/** Multiplying by -1 is negation in every numeric type, for zeros and for the least integer too. */
export function compileNegation({ at }: ExpressionOf<'negate'>, [operand]: Evaluator[]): Evaluator {
  const kind = isUntyped(operand) ? 'double' : kindOf(operand.field);
  if (!isNumeric(kind)) throw new PigpipeError('TYPE_MISMATCH', `cannot negate a ${kind}.`, { at });
  return compileArithmetic({ operator: '*', at }, [operand, compileLiteral({ type: kind, text: '-1' })]);
}

function calculate(type: number, operator: number, left: Column, right: Column, field: Field): Column {
  const { length } = left;
  return withWorkspace((workspace) => {
    const result = workspace.put(left.values);
    const validity = workspace.put(bothValid(validityOf(left), validityOf(right)) ?? filledBitmap(length));
    workspace.kernels.calculate(type, operator, result, workspace.put(right.values), length, validity);
    const values = workspace.get<ArrayBufferView>(field.type.ArrayType, result, length);
    return makeColumn(field.type, length, { values, validity: getBitmap(workspace, validity, length) });
  });
}
