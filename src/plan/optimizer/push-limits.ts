import type { BoundNode } from '../bound-plan.ts';

/** Tells a source how many rows are enough. The limit itself stays, since each split is told the same. */
export function pushLimits(node: BoundNode, limit?: number): BoundNode {
  switch (node.kind) {
    case 'load':
      return { ...node, scan: { ...node.scan, limit } };
    case 'limit':
      return { ...node, input: pushLimits(node.input, Math.min(node.count, limit ?? node.count)) };
    case 'foreach':
      return { ...node, input: pushLimits(node.input, limit) };
    case 'filter':
      return { ...node, input: pushLimits(node.input) };
  }
}
