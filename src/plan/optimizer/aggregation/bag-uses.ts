// The uses of a bag that can be computed without it.
import type { Field, Schema } from 'apache-arrow';
import { compileExpression } from '../../../expressions/compile-expression.ts';
import { type Expression, type ExpressionOf, fieldNode } from '../../../expressions/expression.ts';
import type { Algebra } from '../../../expressions/functions/declaration.ts';
import { findBuiltIn } from '../../../expressions/functions/function-table.ts';
import { positionsRead } from '../../../expressions/traverse.ts';
import { algebraOfUdf } from '../../../expressions/udf/algebraic.ts';
import { kindOf } from '../../../schema/arrow-fields.ts';
import { elementOf, isOpenTuple, membersOf } from '../../../schema/nested-fields.ts';
import { type BagView, readsOnlyItsTuple, viewOf } from './bag-view.ts';

export interface BagUse {
  readonly view: BagView;
  readonly algebra: Algebra;
}

/** `schema` is that of the groups. */
export function useOf(expression: Expression, schema: Schema): BagUse | undefined {
  if (expression.kind !== 'call' && expression.kind !== 'bagLimit') return undefined;
  const widths = schema.fields
    .slice(1)
    .map((bag) => (isOpenTuple(elementOf(bag)) ? undefined : membersOf(elementOf(bag)).length));
  const [operand] = expression.operands;
  const sorting = expression.kind === 'bagLimit' ? sortingOf(operand) : undefined;
  const view = operand && viewOf(sorting?.operands[0] ?? operand, widths);
  if (!view) return undefined;
  const { field } = compileExpression(operand, schema);
  if (kindOf(field) !== 'bag') return undefined;
  const algebra =
    expression.kind === 'call' ? algebraOfCall(expression, field) : algebraOfLimit(expression, sorting, view, field);
  return algebra && { view, algebra };
}

export function countOfTuples(bag: Field): Algebra {
  return algebraOfCall({ kind: 'call', name: 'COUNT_STAR', operands: [fieldNode(0)] }, bag) as Algebra;
}

function algebraOfCall(call: ExpressionOf<'call'>, bag: Field): Algebra | undefined {
  if (call.operands.length !== 1) return undefined;
  if (call.udf) return call.udf.mode === 'algebraic' ? algebraOfUdf(call, bag) : undefined;
  const builtIn = findBuiltIn(call.name);
  if (builtIn === findBuiltIn('SIZE')) return countOfTuples(bag);
  if (builtIn !== findBuiltIn('IsEmpty')) return builtIn?.algebra?.(bag, call);
  return { states: countOfTuples(bag).states, final: ([count]) => ({ kind: 'isNull', operands: [count] }) };
}

function sortingOf(bag: Expression): ExpressionOf<'bagOrder'> | undefined {
  if (bag.kind === 'named') return sortingOf(bag.operands[0]);
  return bag.kind === 'bagOrder' ? bag : undefined;
}

/** The state is a bag of the first tuples so far. */
function algebraOfLimit(
  limit: ExpressionOf<'bagLimit'>,
  sorting: ExpressionOf<'bagOrder'> | undefined,
  { fields }: BagView,
  bag: Field,
): Algebra | undefined {
  const [, count] = limit.operands;
  const parts = [count, ...(sorting?.keys.map(({ expression }) => expression) ?? [])];
  if (positionsRead([count]).length > 0 || !parts.every(readsOnlyItsTuple)) return undefined;
  const asState = (operand: Expression): Expression => ({ kind: 'coerce', field: bag, operands: [operand] });
  const first = (operand: Expression): Expression => asState({ ...limit, operands: [operand, count] });
  const members: Expression[] = fields?.map((_, position) => fieldNode(position)) ?? [{ kind: 'range', from: 0 }];
  const present: Expression = {
    kind: 'bagFilter',
    operands: [fieldNode(0)],
    condition: { kind: 'not', operands: [{ kind: 'isNull', operands: [fieldNode(0)] }] },
  };
  const all: Expression = {
    kind: 'bagForeach',
    operands: [present],
    items: [{ expression: fieldNode(0), flatten: true }],
  };
  return {
    states: [
      {
        initial: asState({ kind: 'bag', operands: [{ kind: 'tuple', operands: members }] }),
        reducer: first(sorting ? { ...sorting, operands: [all] } : all),
      },
    ],
    final: ([state]) => first(state),
  };
}
