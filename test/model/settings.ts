// The options of a run that must never change its result.
import fc from 'fast-check';
import { RULE_NAMES } from '../../src/plan/optimizer/optimize.ts';
import { onStandIn } from '../support/stand-in-cluster.ts';
import { threaded } from '../support/streams.ts';

export const batchSizes = fc.constantFrom(32_768, 1, 2, 3, 9).map((batchRows) => ({ tuning: { batchRows } }));

export const forcedSpills = fc.constant({ tuning: { forcesSpill: true } });

export const budgets = fc.constantFrom('1MB', '2MB').map((memory) => ({ memory }));

export const threadCounts = (taskSizes) =>
  fc
    .tuple(fc.constantFrom(...taskSizes), fc.constantFrom(2, 3))
    .map(([taskBytes, threads]) => threaded(taskBytes, threads));

export const clusters = fc
  .record({ parallelism: fc.constantFrom(2, 3, 5), collectBytes: fc.constantFrom(500, 2 ** 20) })
  .map((options) => onStandIn(options));

const onlyRules = (isOn) => ({ optimizer: Object.fromEntries(RULE_NAMES.map((name) => [name, isOn(name)])) });

/** No rule, each rule alone, and all but each. */
export const ruleSets = fc.constantFrom(
  { optimizer: false },
  ...RULE_NAMES.flatMap((rule) => [onlyRules((name) => name === rule), onlyRules((name) => name !== rule)]),
);

export const sometimes = (settings) => fc.oneof(fc.constant({}), settings);

export const together = (...settings) =>
  fc.tuple(...settings).map((parts) => ({
    ...Object.assign({}, ...parts),
    tuning: Object.assign({}, ...parts.map(({ tuning }) => tuning)),
  }));
