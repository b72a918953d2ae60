import type { BoundNode } from '../bound-plan.ts';
import { rebuildPlan, relinked } from './rewrite-plan.ts';
import { rowsNeeded } from './rows-needed.ts';

/** Tells a source how many rows are enough. The limit itself stays, since each split is told the same. */
export function pushLimits(roots: readonly BoundNode[]): BoundNode[] {
  const needed = rowsNeeded(roots);
  return rebuildPlan(roots, needed.keys(), (node, replacementOf) => {
    const limit = needed.get(node);
    if (node.kind !== 'load' || !Number.isFinite(limit)) return relinked(node, replacementOf);
    return { ...node, scan: { ...node.scan, limit } };
  });
}
