import { isVolatile } from '../../expressions/volatile.ts';
import type { BoundNode } from '../bound-plan.ts';
import { rebuildPlan, relinked, rewritePlan } from './rewrite-plan.ts';
import { rowsNeeded } from './rows-needed.ts';

/** An order of which only the first rows are read keeps no others. */
export function topK(roots: readonly BoundNode[]): BoundNode[] {
  const needed = rowsNeeded(roots);
  const counted = rebuildPlan(roots, needed.keys(), (original, replacementOf) => {
    const [node, count] = [relinked(original, replacementOf), needed.get(original)];
    if (node.kind !== 'order' || node.limit || !Number.isFinite(count)) return node;
    return { ...node, limit: { kind: 'literal', type: 'long', text: String(count) } };
  });
  // A count that only the run will know, such as a scalar.
  return rewritePlan(counted, (node, isShared) => {
    const [input] = node.inputs;
    if (node.kind !== 'limit' || input.kind !== 'order' || input.limit || isShared(input)) return node;
    return isVolatile(node.count) ? node : { ...input, limit: node.count };
  });
}
