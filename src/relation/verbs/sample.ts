import type { Step } from '../../plan/logical-plan.ts';
import type { NumericKind } from '../../schema/pig-type.ts';
import { checkOptions, refuse } from '../arguments.ts';
import type { Meeting } from '../expr.ts';
import { isExpr, nodeOf } from '../expr-node.ts';

export type Rate = number | Meeting<NumericKind>;

export interface SampleOptions {
  /** The same seed picks the same rows of the same input. */
  readonly seed?: number;
}

export function sampleStep(rate: Rate, options: SampleOptions): Step {
  checkOptions('sample', options, ['seed']);
  const { seed } = options;
  if (seed !== undefined && !Number.isSafeInteger(seed)) refuse(`a seed is a whole number, not ${seed}.`);
  if (isExpr(rate)) return { kind: 'sample', rate: nodeOf(rate), seed };
  if (typeof rate !== 'number' || !(rate >= 0 && rate <= 1)) refuse(`a sample's rate is from 0 to 1, not ${rate}.`);
  return { kind: 'sample', rate: { kind: 'literal', type: 'double', text: String(rate) }, seed };
}
