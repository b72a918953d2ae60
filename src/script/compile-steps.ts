import type { Columns } from '../relation/column-types.ts';
import { Relation } from '../relation/relation.ts';
import { limitsOf } from '../runtime/limit-options.ts';
import { checkCompileOptions, type StepsOptions } from './compile-options.ts';

/** Compiles Pig Latin statements without aliases, each reading the one before, into an operation for `pipe`. */
export async function compileSteps(
  text: string,
  options: StepsOptions = {},
): Promise<<C extends Columns>(input: Relation<C>) => Relation> {
  checkCompileOptions(text, options);
  const { planOfSteps } = await import('../latin/compile-steps.ts');
  const after = planOfSteps(text, { ...options, limits: limitsOf(options) });
  return ({ plan }) => new Relation(after(plan));
}
