import { type BoundNode, loadOf } from '../bound-plan.ts';
import { requestOf } from '../scan.ts';
import { pruneColumns } from './prune-columns.ts';
import { pushFilters } from './push-filters.ts';
import { pushLimits } from './push-limits.ts';

const RULES = { pushFilters, pushLimits, pruneColumns };

export type RuleName = keyof typeof RULES;

/** `false` switches every rule off, and `{ pushFilters: false }` that one. */
export type OptimizerOptions = boolean | { readonly [Name in RuleName]?: boolean };

/** Rewrites plans to read less, as far as their sources agree to. */
export function optimize(roots: readonly BoundNode[], options: OptimizerOptions = true): BoundNode[] {
  if (options === false) return [...roots];
  const switches = options === true ? {} : options;
  const rules = Object.entries(RULES).filter(([name]) => switches[name as RuleName] !== false);
  return roots.map((plan) => {
    const optimized = rules.reduce((rewritten, [, rule]) => rule(rewritten), plan);
    const { source, scan } = loadOf(optimized);
    const honoured = source.fieldsToRead?.(requestOf(scan, () => {}));
    return !scan.filters || honoured?.filters ? optimized : optimize([plan], { ...switches, pushFilters: false })[0];
  });
}
