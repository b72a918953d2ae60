// What a nested expression makes of a group's bag, said in terms of the rows that would have gone into the bag.
import { type Expression, fieldNode } from '../../../expressions/expression.ts';
import { findBuiltIn } from '../../../expressions/functions/function-table.ts';
import { rewrite, someNode } from '../../../expressions/traverse.ts';

export interface BagView {
  readonly side: number;
  /** If set, the view is of the distinct tuples of this one, and reads their guard and then their fields. */
  readonly distinctOf?: BagView;
  /** The fields of a tuple; undefined for the row as it is. */
  readonly fields?: readonly Expression[];
  /** Only the rows in which this is true give a tuple. */
  readonly guard?: Expression;
}

/** `widths` has the number of fields in the rows of each side, if they have a schema. */
export function viewOf(bag: Expression, widths: readonly (number | undefined)[]): BagView | undefined {
  if (bag.kind === 'field') {
    const side = Number(bag.reference) - 1;
    const width = widths[side];
    if (side < 0) return undefined;
    return {
      side,
      fields: width === undefined ? undefined : Array.from({ length: width }, (_, position) => fieldNode(position)),
    };
  }
  if (!('operands' in bag) || bag.operands.length !== 1) return undefined;
  // To pick members straight from the row, its other fields need no listing.
  const view = viewOf(bag.operands[0], bag.kind === 'member' && bag.operands[0].kind === 'field' ? [] : widths);
  if (!view) return undefined;
  switch (bag.kind) {
    case 'named':
      return view;
    case 'member':
      return { ...view, fields: bag.references.map((reference) => overRow(fieldNode(reference), view)) };
    case 'bagFilter': {
      if (!readsOnlyItsTuple(bag.condition)) return undefined;
      const condition = overRow(bag.condition, view);
      return { ...view, guard: view.guard ? { kind: 'and', operands: [view.guard, condition] } : condition };
    }
    case 'bagForeach': {
      const isPlain = bag.items.every(
        ({ expression, flatten, as }) =>
          !flatten && !as?.[0]?.type && expression.kind !== 'range' && readsOnlyItsTuple(expression),
      );
      return isPlain ? { ...view, fields: bag.items.map(({ expression }) => overRow(expression, view)) } : undefined;
    }
    case 'bagDistinct':
      if (view.distinctOf || !view.fields) return undefined;
      return {
        side: view.side,
        distinctOf: view,
        guard: view.guard && fieldNode(0),
        fields: view.fields.map((_, position) => fieldNode(position + (view.guard ? 1 : 0))),
      };
    default:
      return undefined;
  }
}

/** An expression over a view's tuple, as one over the row behind it. */
export function overRow(expression: Expression, { fields }: BagView): Expression {
  if (!fields) return expression;
  return rewrite(expression, (node, depth) =>
    node.kind === 'field' && depth === 0 ? fields[Number(node.reference)] : undefined,
  );
}

/** Whether an expression can be computed before the grouping: it needs no other row, and gives the same each time. */
export function readsOnlyItsTuple(expression: Expression): boolean {
  return !someNode(
    expression,
    (node, depth) =>
      depth < 0 ||
      node.kind === 'scalar' ||
      (node.kind === 'call' && !node.udf && Boolean(findBuiltIn(node.name)?.isVolatile)),
  );
}
