// The uses of a bag that keep a few of its tuples. Their state is a bag of those that are kept so far.
import type { Field } from 'apache-arrow';
import { type Expression, type ExpressionOf, fieldNode } from '../../../expressions/expression.ts';
import type { Algebra } from '../../../expressions/functions/declaration.ts';
import { positionsRead } from '../../../expressions/traverse.ts';
import { type BagView, readsOnlyItsTuple } from './bag-view.ts';

const filtered = (bag: Expression, condition: Expression): Expression => ({
  kind: 'bagFilter',
  operands: [bag],
  condition,
});

/** The tuples of all the states that a reducer is given. */
const ALL_TUPLES: Expression = {
  kind: 'bagForeach',
  operands: [filtered(fieldNode(0), { kind: 'not', operands: [{ kind: 'isNull', operands: [fieldNode(0)] }] })],
  items: [{ expression: fieldNode(0), flatten: true }],
};

export function algebraOfLimit(
  limit: ExpressionOf<'bagLimit'>,
  sorting: ExpressionOf<'bagOrder'> | undefined,
  view: BagView,
  bag: Field,
): Algebra | undefined {
  const [, count] = limit.operands;
  if (!isConstant(count) || sorting?.keys.some(({ expression }) => !readsOnlyItsTuple(expression))) return undefined;
  const first = (operand: Expression): Expression => asBag({ ...limit, operands: [operand, count] }, bag);
  const reducer = first(sorting ? { ...sorting, operands: [ALL_TUPLES] } : ALL_TUPLES);
  return { states: [{ initial: ownTuple(view, bag), reducer }], final: ([state]) => first(state) };
}

export function algebraOfTop(top: ExpressionOf<'call'>, view: BagView, bag: Field): Algebra | undefined {
  const [count, position] = top.operands;
  if (!isConstant(count) || !isConstant(position)) return undefined;
  const topOf = (operand: Expression, phase?: 'intermediate'): Expression =>
    asBag({ ...top, phase, operands: [count, position, operand] }, bag);
  return {
    states: [{ initial: ownTuple(view, bag), reducer: topOf(ALL_TUPLES, 'intermediate') }],
    // A group without tuples has a null for its state, of which a filter makes an empty bag.
    final: ([state]) => topOf(filtered(state, { kind: 'literal', type: 'boolean', text: 'true' })),
  };
}

function isConstant(expression: Expression): boolean {
  return positionsRead([expression]).length === 0 && readsOnlyItsTuple(expression);
}

function ownTuple({ fields }: BagView, bag: Field): Expression {
  const members: Expression[] = fields?.map((_, position) => fieldNode(position)) ?? [{ kind: 'range', from: 0 }];
  return asBag({ kind: 'bag', operands: [{ kind: 'tuple', operands: members }] }, bag);
}

function asBag(operand: Expression, field: Field): Expression {
  return { kind: 'coerce', field, operands: [operand] };
}
