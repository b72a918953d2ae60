import { type BlockingOptions, type LabelledStep, labelsOf } from './blocking.ts';
import { prefixesOf } from './several-inputs.ts';

export interface CrossOptions<Prefixes = unknown> extends BlockingOptions {
  /** Makes an input's `x` into `prefix::x`. */
  readonly prefixes?: Prefixes;
}

export function crossStep(inputCount: number, options: CrossOptions): LabelledStep {
  const labels = labelsOf('cross', options, ['prefixes']);
  return { kind: 'cross', prefixes: prefixesOf(options.prefixes, inputCount), ...labels };
}
