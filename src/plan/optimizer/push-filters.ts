import type { Expression } from '../../expressions/expression.ts';
import type { BoundNode } from '../bound-plan.ts';

/** Hands the filters that directly follow a load to its source. */
export function pushFilters(node: BoundNode): BoundNode {
  if (node.kind === 'load') return node;
  const input = pushFilters(node.input);
  if (node.kind !== 'filter' || input.kind !== 'load') return { ...node, input };
  const earlier = input.scan.filter;
  const filter: Expression = earlier ? { kind: 'and', operands: [earlier, node.condition] } : node.condition;
  return { ...input, scan: { ...input.scan, filter } };
}
