import type { Expression } from '../../expressions/expression.ts';
import { positionsRead, renumbering } from '../../expressions/traverse.ts';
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
      const { node: input, kept } = prune(node.inputs[0], needed);
      return { node: { ...node, inputs: [input] }, kept };
    }
    case 'filter': {
      const { node: input, kept } = prune(
        node.inputs[0],
        needed && positionsRead([node.condition, ...needed.map(fieldAt)]),
      );
      return {
        node: { ...node, inputs: [input], condition: kept ? renumbering(kept)(node.condition) : node.condition },
        kept,
      };
    }
    case 'foreach': {
      const wanted = needed?.map((position) => node.items[position]) ?? node.items;
      const read = positionsRead(wanted.map(({ expression }) => expression));
      const { node: input, kept } = prune(node.inputs[0], read);
      const renumber = renumbering(kept ?? read);
      const items = wanted.map((item) => ({ ...item, expression: renumber(item.expression) }));
      return { node: { ...node, inputs: [input], items }, kept: needed };
    }
    default:
      return { node, kept: undefined };
  }
}

function fieldAt(reference: number): Expression {
  return { kind: 'field', reference };
}
