// The uses of a bag that can be computed without it.
import type { Field, Schema } from 'apache-arrow';
import { compileExpression } from '../../../expressions/compile-expression.ts';
import { type Expression, type ExpressionOf, fieldNode } from '../../../expressions/expression.ts';
import type { Algebra } from '../../../expressions/functions/declaration.ts';
import { findBuiltIn } from '../../../expressions/functions/function-table.ts';
import { algebraOfUdf } from '../../../expressions/udf/algebraic.ts';
import { kindOf } from '../../../schema/arrow-fields.ts';
import { elementOf, isOpenTuple, membersOf } from '../../../schema/nested-fields.ts';
import { type BagView, viewOf } from './bag-view.ts';
import { algebraOfLimit, algebraOfTop } from './kept-tuples.ts';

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
  const isTop = expression.kind === 'call' && !expression.udf && findBuiltIn(expression.name) === findBuiltIn('TOP');
  const operand = expression.operands[isTop ? 2 : 0];
  const sorting = expression.kind === 'bagLimit' ? sortingOf(operand) : undefined;
  const view = operand && viewOf(sorting?.operands[0] ?? operand, widths);
  if (!view) return undefined;
  const { field } = compileExpression(operand, schema);
  if (kindOf(field) !== 'bag') return undefined;
  const use = (algebra: Algebra | undefined): BagUse | undefined => algebra && { view, algebra };
  if (expression.kind === 'bagLimit') return use(algebraOfLimit(expression, sorting, view, field));
  return use(isTop ? algebraOfTop(expression, view, field) : algebraOfCall(expression, field));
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
