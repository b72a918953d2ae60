import type { Labels, Step } from '../../plan/logical-plan.ts';
import { checkOptions, refuse } from '../arguments.ts';

/** For the steps that see all of their input before they give a row. */
export interface BlockingOptions {
  /** Pig's PARALLEL: into how many parts the work is shared out. It never changes the result. */
  readonly parallel?: number;
}

export type LabelledStep = Step & Labels;

/** Checks the options of a verb that has `parallel` and the `others`. */
export function labelsOf(verb: string, options: BlockingOptions, others: readonly string[] = []): Labels {
  checkOptions(verb, options, [...others, 'parallel']);
  const { parallel } = options;
  if (parallel === undefined) return {};
  if (Number.isSafeInteger(parallel) && parallel >= 1) return { parallel };
  return refuse(`"parallel" is a whole number from 1 up, not ${parallel}.`);
}
