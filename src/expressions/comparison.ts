import { and, bitmapBytes, bitmapOf, bothValid, not, or } from '../columns/bitmap.ts';
import { booleanColumn, type Column, hasBytes, instantsOf, isValid, validityOf } from '../columns/column.ts';
import { orderTypeOf } from '../columns/number-type.ts';
import { hasNanoseconds, nanosecondsOf } from '../columns/precise-datetimes.ts';
import { getBitmap, spansOfColumn } from '../columns/spans.ts';
import { EQUAL, GREATER, LESS } from '../kernels/constants.ts';
import { type Address, withWorkspace } from '../kernels/workspace.ts';
import { comparableKeys } from '../records/keys.ts';
import { kindOf, scalarField } from '../schema/arrow-fields.ts';
import { dynamicField, haveSameLayout, isDynamic } from '../schema/nested-fields.ts';
import { withoutOrigins } from '../schema/origin.ts';
import { isScalar, type Kind } from '../schema/pig-type.ts';
import { compareBigNumbers } from './big-numbers.ts';
import { castToCommonKind } from './cast.ts';
import { coerce } from './coerce.ts';
import type { Evaluator } from './evaluator.ts';
import type { ComparisonOperator, ExpressionOf } from './expression.ts';
import { nullUnless } from './tuple-columns.ts';

const ACCEPTED_OUTCOMES: Record<ComparisonOperator, number> = {
  '==': EQUAL,
  '!=': LESS | GREATER,
  '<': LESS,
  '<=': LESS | EQUAL,
  '>': GREATER,
  '>=': GREATER | EQUAL,
};

const UNORDERED: readonly Kind[] = ['boolean', 'tuple', 'map'];

export function compileComparison({ operator, at }: ExpressionOf<'comparison'>, operands: Evaluator[]): Evaluator {
  const isOrdering = operator !== '==' && operator !== '!=';
  const allows = (kind: Kind): boolean => kind !== 'bag' && !(isOrdering && UNORDERED.includes(kind));
  const typed = castToCommonKind(operands, { allows, action: `apply ${operator} to`, at });
  const usesKeys = !isScalar(typed.kind) || isDynamic(typed.left.field) || isDynamic(typed.right.field);
  const [left, right] = usesKeys ? asKeys(typed.left, typed.right) : [typed.left, typed.right];
  const kind = kindOf(left.field);
  return {
    field: scalarField('boolean'),
    evaluate(evaluation) {
      const [first, second] = [left.evaluate(evaluation), right.evaluate(evaluation)];
      const values = compare(kind, ACCEPTED_OUTCOMES[operator], first, second);
      return booleanColumn(first.length, values, bothValid(validityOf(first), validityOf(second)));
    },
  };
}

/** As in Pig, nothing within a tuple or a map is cast: `(1)` is not `(1L)`. */
function asKeys(left: Evaluator, right: Evaluator): Evaluator[] {
  const field = haveSameLayout(withoutOrigins(left.field), withoutOrigins(right.field)) ? left.field : dynamicField();
  return [coerce(left, field), coerce(right, field)].map((operand) => ({
    field: scalarField('bytearray'),
    evaluate(evaluation) {
      const column = operand.evaluate(evaluation);
      return nullUnless(comparableKeys([{ column, field }], column.length), (row) => isValid(column, row));
    },
  }));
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
  if (kind === 'datetime' && [left, right].some(hasNanoseconds)) {
    const byInstant = (outcomes: number): Uint8Array => compare(kind, outcomes, instantsOf(left), instantsOf(right));
    const byRest = compare('int', accepted, nanosecondsOf(left), nanosecondsOf(right));
    return or(byInstant(accepted & ~EQUAL), and(byInstant(EQUAL), byRest));
  }
  return withWorkspace((workspace) => {
    const put = (column: Column): Address =>
      hasBytes(column.type) ? spansOfColumn(workspace, column).address : workspace.put(instantsOf(column).values);
    const bitmap = workspace.allocate(bitmapBytes(length));
    workspace.kernels.compare(orderTypeOf(kind), accepted, put(left), put(right), length, bitmap);
    return getBitmap(workspace, bitmap, length);
  });
}
