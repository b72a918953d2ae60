import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { Honoured } from '../../sources/source.ts';
import type { BoundLoad, BoundNode } from '../bound-plan.ts';
import { requestOf } from '../scan.ts';
import { aggregateEarly } from './aggregate-early.ts';
import { foldConstants } from './fold-constants.ts';
import { pruneColumns } from './prune-columns.ts';
import { pruneNested } from './prune-nested.ts';
import { prunePartitions } from './prune-partitions.ts';
import { pushFilters } from './push-filters.ts';
import { pushLimits } from './push-limits.ts';
import { rewritePlan } from './rewrite-plan.ts';
import { topK } from './top-k.ts';

type Rule = (roots: readonly BoundNode[], takesFilters: (load: BoundLoad) => boolean) => BoundNode[];

/** In the order in which they run. */
const RULES = {
  foldConstants,
  pushFilters,
  prunePartitions,
  pushLimits,
  topK,
  partialAggregation: aggregateEarly,
  pruneColumns,
  pruneNested,
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;

export const RULE_NAMES = Object.keys(RULES) as RuleName[];

/** `false` switches every rule off, and `{ pushFilters: false }` that one. */
export type OptimizerOptions = boolean | { readonly [Name in RuleName]?: boolean };

/** Rewrites plans to do less for the same results. What they share stays shared. */
export function optimize(roots: readonly BoundNode[], options: OptimizerOptions = true): BoundNode[] {
  const rules = rulesOf(options);
  if (rules.length === 0) return [...roots];
  // A source answers for the whole request, so one that turns its filters down is known only at the end.
  const declined = new Set<BoundLoad['files']>();
  const takesFilters = ({ source, files, scan }: BoundLoad): boolean =>
    Boolean(scan.dataset ?? scan.declared) || (source.fieldsToRead !== undefined && !declined.has(files));
  for (;;) {
    const optimized = rules.reduce((plans, rule) => rule(plans, takesFilters), [...roots]);
    const declinedBefore = declined.size;
    const answered = rewritePlan(optimized, (node) => {
      if (node.kind !== 'load') return node;
      const answer = answerToFilters(node);
      if (!answer) declined.add(node.files);
      return answer === 'inexact' ? { ...node, scan: { ...node.scan, isInexact: true } } : node;
    });
    if (declined.size === declinedBefore) return answered;
  }
}

function answerToFilters({ source, scan }: BoundLoad): Honoured['filters'] {
  // These sources get another request, and are asked about it as each file is read.
  if (scan.dataset || scan.declared) return true;
  const honoured = source.fieldsToRead?.(requestOf(scan, () => {}));
  return scan.filters === undefined || honoured?.filters;
}

function rulesOf(options: OptimizerOptions): Rule[] {
  if (typeof options === 'boolean') return options ? Object.values(RULES) : [];
  if (typeof options !== 'object' || options === null) {
    const message = 'optimizer must be true, false, or rules to switch, such as { pushFilters: false }.';
    throw new PigpipeError('INVALID_ARGUMENT', message);
  }
  for (const [name, isOn] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const message = `no optimizer rule ${quote(name)}.${didYouMean(name, RULE_NAMES)}`;
      throw new PigpipeError('INVALID_ARGUMENT', message);
    }
    if (isOn !== undefined && typeof isOn !== 'boolean') {
      throw new PigpipeError('INVALID_ARGUMENT', `the optimizer rule ${name} is switched with true or false.`);
    }
  }
  return Object.entries(RULES).flatMap(([name, rule]) => (options[name as RuleName] === false ? [] : rule));
}
