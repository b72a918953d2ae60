import { quote } from '../errors/quote.ts';
import type { PrintedOutput } from '../latin/print/print-script.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import { checkChoice, checkOptions, refuse } from './arguments.ts';
import { destinationOf, OUTPUT_OPTIONS, type OutputOptions } from './destination.ts';

const STATEMENTS = ['dump', 'describe', 'explain', 'illustrate'] as const;

/** A STORE, or else one of the statements that print: DUMP by default. */
export type PigLatinOptions =
  | (OutputOptions & { readonly into: string; readonly statement?: never })
  | { readonly statement?: (typeof STATEMENTS)[number]; readonly into?: never };

export function printedOutputOf(plan: PlanNode, options: PigLatinOptions): PrintedOutput {
  checkOptions('toPigLatin', options, ['into', 'statement', ...OUTPUT_OPTIONS]);
  const { into, statement, ...others } = options;
  checkChoice('statement', statement, STATEMENTS);
  if (into === undefined) {
    if (Object.values(others).some((value) => value !== undefined)) refuse('a STORE needs a path as its "into".');
    return { plan, action: statement ?? 'dump' };
  }
  if (statement !== undefined) refuse('give "into" for a STORE, or "statement" for any other output, but not both.');
  const destination = destinationOf(into, others);
  return 'path' in destination && into !== '' ? { plan, action: destination } : refuse('Pig stores only to a path.');
}

export async function printOutputs(outputs: readonly PrintedOutput[]): Promise<string> {
  const paths = outputs.flatMap(({ action }) => (typeof action === 'string' ? [] : action.path));
  const repeated = paths.find((path, index) => paths.indexOf(path) < index);
  if (repeated !== undefined) refuse(`two outputs would go to ${quote(repeated)}.`);
  const { printScript } = await import('../latin/print/print-script.ts');
  return printScript(outputs);
}
