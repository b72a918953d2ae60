import type { Columns } from '../relation/column-types.ts';
import { Relation } from '../relation/relation.ts';

/** Compiles Pig Latin statements without aliases, each reading the one before, into an operation for `pipe`. */
export async function compileSteps(text: string): Promise<<C extends Columns>(input: Relation<C>) => Relation> {
  const { parseSteps } = await import('../latin/syntax.ts');
  const steps = parseSteps({ name: 'steps', text });
  return ({ plan }) => new Relation(steps.reduce((input, step) => ({ ...step, inputs: [input] }), plan));
}
