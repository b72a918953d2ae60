import { and, bitmapBytes, bitmapOf, bothValid, not, or } from '../columns/bitmap.ts';
import { booleanColumn, type Column, hasBytes, instantsOf, validityOf } from '../columns/column.ts';
import { orderTypeOf } from '../columns/number-type.ts';
import { getBitmap, spansOfColumn } from '../columns/spans.ts';
import { EQUAL, GREATER, LESS } from '../kernels/constants.ts';
import { type Address, withWorkspace } from '../kernels/workspace.ts';
import { scalarField } from '../schema/arrow-fields.ts';
import type { Kind } from '../schema/pig-type.ts';
import { compareBigNumbers } from './big-numbers.ts';
import { castToCommonKind } from './cast.ts';
import type { Evaluator } from './evaluator.ts';
import type { ComparisonOperator, ExpressionOf } from './expression.ts';

const ACCEPTED_OUTCOMES: Record<ComparisonOperator, number> = {
  '==': EQUAL,
  '!=': LESS | GREATER,
  '<': LESS,
  '<=': LESS | EQUAL,
  '>': GREATER,
  '>=': GREATER | EQUAL,
};

export function compileComparison({ operator, at }: ExpressionOf<'comparison'>, operands: Evaluator[]): Evaluator {
  const isOrdering = operator !== '==' && operator !== '!=';
  const allows = (kind: Kind): boolean => kind !== 'boolean' || !isOrdering;
  const { kind, left, right } = castToCommonKind(operands, { allows, action: `apply ${operator} to`, at });
  return {
    field: scalarField('boolean'),
    evaluate(evaluation) {
      const [first, second] = [left.evaluate(evaluation), right.evaluate(evaluation)];
      const values = compare(kind, ACCEPTED_OUTCOMES[operator], first, second);
      return booleanColumn(first.length, values, bothValid(validityOf(first), validityOf(second)));
    },
  };
}

function compare(kind: Kind, accepted: number, left: Column, right: Column): Uint8Array {
  const { length } = left;
  if (kind === 'boolean') {
    const equal = or(and(left.values, right.values), not(or(left.values, right.values)));
    return accepted === EQUAL ? equal : not(equal);
  }
  if (kind === 'biginteger' || kind === 'bigdecimal') {
    const orders = compareBigNumbers(left, right);
    return bitmapOf(length, (row) => (accepted & [LESS, EQUAL, GREATER][(orders[row] ?? 0) + 1]) !== 0);
  }
  return withWorkspace((workspace) => {
    const put = (column: Column): Address =>
      hasBytes(column.type) ? spansOfColumn(workspace, column).address : workspace.put(instantsOf(column).values);
    const bitmap = workspace.allocate(bitmapBytes(length));
    workspace.kernels.compare(orderTypeOf(kind), accepted, put(left), put(right), length, bitmap);
    return getBitmap(workspace, bitmap, length);
  });
}
