import { type BoundNode, loadOf } from '../bound-plan.ts';
import { requestOf } from '../scan.ts';
import { pruneColumns } from './prune-columns.ts';
import { pushFilters } from './push-filters.ts';
import { pushLimits } from './push-limits.ts';

type Rule = (plan: BoundNode) => BoundNode;

const RULES: readonly Rule[] = [pushFilters, pushLimits, pruneColumns];

/** Rewrites a plan to read less, as far as its source agrees to. */
export function optimize(plan: BoundNode, rules: readonly Rule[] = RULES): BoundNode {
  const optimized = rules.reduce((rewritten, rule) => rule(rewritten), plan);
  const { source, scan } = loadOf(optimized);
  const honoured = source.fieldsToRead?.(requestOf(scan, () => {}));
  if (!scan.filters || honoured?.filters) return optimized;
  return optimize(
    plan,
    rules.filter((rule) => rule !== pushFilters),
  );
}
