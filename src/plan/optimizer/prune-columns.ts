import { type Expression, positionsRead, renumbering } from '../../expressions/expression.ts';
import type { BoundNode } from '../bound-plan.ts';

/** Positions in order; undefined for all of them. */
type Positions = readonly number[] | undefined;

/** Drops the columns that nothing downstream reads, all the way to the source. */
export function pruneColumns(node: BoundNode): BoundNode {
  return prune(node, undefined).node;
}

/** `kept` says which of its old columns the new node gives: those needed, and perhaps more. */
function prune(node: BoundNode, needed: Positions): { node: BoundNode; kept: Positions } {
  switch (node.kind) {
    case 'load':
      return { node: { ...node, scan: { ...node.scan, positions: needed } }, kept: needed };
    case 'limit': {
      const { node: input, kept } = prune(node.input, needed);
      return { node: { ...node, input }, kept };
    }
    case 'filter': {
      const { node: input, kept } = prune(
        node.input,
        needed && positionsRead([node.condition, ...needed.map(fieldAt)]),
      );
      return { node: { ...node, input, condition: kept ? renumbering(kept)(node.condition) : node.condition }, kept };
    }
    case 'foreach': {
      const wanted = needed?.map((position) => node.columns[position]) ?? node.columns;
      const read = positionsRead(wanted.map(({ expression }) => expression));
      const { node: input, kept } = prune(node.input, read);
      const renumber = renumbering(kept ?? read);
      const columns = wanted.map(({ expression, name }) => ({ expression: renumber(expression), name }));
      return { node: { ...node, input, columns }, kept: needed };
    }
  }
}

function fieldAt(reference: number): Expression {
  return { kind: 'field', reference };
}
