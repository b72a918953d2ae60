import type { Expression } from '../../expressions/expression.ts';
import type { BoundNode } from '../bound-plan.ts';

/** Hands the filters that directly follow a load to its source. */
export function pushFilters(node: BoundNode): BoundNode {
  if (node.kind === 'load') return node;
  const input = pushFilters(node.inputs[0]);
  if (node.kind !== 'filter' || input.kind !== 'load') return { ...node, inputs: [input] };
  const filters = [...(input.scan.filters ?? []), ...conjunctsOf(node.condition)];
  return { ...input, scan: { ...input.scan, filters } };
}

/** Apart, each condition needs its fields only in the rows that passed the one before. */
function conjunctsOf(condition: Expression): Expression[] {
  return condition.kind === 'and' ? condition.operands.flatMap(conjunctsOf) : [condition];
}
