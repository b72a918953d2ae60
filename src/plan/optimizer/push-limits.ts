import type { BoundNode } from '../bound-plan.ts';

/** Tells a source how many rows are enough. The limit itself stays, since each split is told the same. */
export function pushLimits(node: BoundNode, limit?: number): BoundNode {
  switch (node.kind) {
    case 'load':
      return { ...node, scan: { ...node.scan, limit } };
    case 'limit': {
      const count = node.count.kind === 'literal' ? Number(node.count.text) : undefined;
      return { ...node, inputs: [pushLimits(node.inputs[0], count && Math.min(count, limit ?? count))] };
    }
    case 'foreach':
      return { ...node, inputs: [pushLimits(node.inputs[0], limit)] };
    default:
      return { ...node, inputs: node.inputs.map((input) => pushLimits(input)) };
  }
}
