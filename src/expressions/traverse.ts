import type { Expression, ExpressionOf, Reference } from './expression.ts';

/** `depth` is 1 for a part that reads a bag's tuples, -1 for one that reads the enclosing row, and otherwise 0. */
type MapPart = (part: Expression, depth: number) => Expression;

/** The same node with each of its direct parts replaced. */
export function mapParts(expression: Expression, map: MapPart): Expression {
  if (!('operands' in expression)) return expression;
  const operands = expression.operands.map((operand) => map(operand, expression.kind === 'outer' ? -1 : 0));
  const inner = <Holder extends { readonly expression: Expression }>(holder: Holder): Holder => ({
    ...holder,
    expression: map(holder.expression, 1),
  });
  switch (expression.kind) {
    case 'bagFilter':
      return { ...expression, operands, condition: map(expression.condition, 1) };
    case 'bagOrder':
      return { ...expression, operands, keys: expression.keys.map(inner) };
    case 'bagForeach':
      return { ...expression, operands, items: expression.items.map(inner) };
    default:
      return { ...expression, operands };
  }
}

/** Replaces nodes from the top down, and leaves those for which `replace` gives nothing. Depth 0 is the row's own. */
export function rewrite(
  expression: Expression,
  replace: (node: Expression, depth: number) => Expression | undefined,
  depth = 0,
): Expression {
  return replace(expression, depth) ?? mapParts(expression, (part, step) => rewrite(part, replace, depth + step));
}

export function someNode(expression: Expression, test: (node: Expression, depth: number) => boolean): boolean {
  let found = false;
  rewrite(expression, (node, depth) => {
    found ||= test(node, depth);
    return found ? node : undefined;
  });
  return found;
}

/** The same resolved expression with each of the row's own fields referred to anew. */
export function mapFields(expression: Expression, map: (field: ExpressionOf<'field'>) => Reference): Expression {
  return rewrite(expression, (node, depth) =>
    node.kind === 'field' && depth === 0 ? { ...node, reference: map(node) } : undefined,
  );
}

/** Whether a resolved expression reads to the end of a row that has no schema, which `positionsRead` cannot say. */
export function readsOpenRange(expression: Expression): boolean {
  return someNode(expression, ({ kind }, depth) => kind === 'range' && depth === 0);
}

/** The positions that resolved expressions read, in order. */
export function positionsRead(expressions: readonly Expression[]): number[] {
  const positions = new Set<number>();
  for (const expression of expressions) {
    mapFields(expression, ({ reference }) => {
      positions.add(Number(reference));
      return reference;
    });
  }
  return [...positions].sort((left, right) => left - right);
}

/** Renumbers resolved expressions for an input that has only the fields at `kept`. */
export function renumbering(kept: readonly number[]): (expression: Expression) => Expression {
  const positions = new Map(kept.map((old, position) => [old, position]));
  return (expression) => mapFields(expression, ({ reference }) => positions.get(Number(reference)) ?? reference);
}
