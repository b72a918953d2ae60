import { refuse } from './arguments.ts';
import { type PigLatinOptions, printedOutputOf, printOutputs } from './pig-latin.ts';
import { planOf } from './relation.ts';
import type { HasColumns } from './verbs/several-inputs.ts';

/** Several outputs as one Pig script, which defines what they share once. */
export async function toPigLatin(
  outputs: readonly (PigLatinOptions & { readonly relation: HasColumns })[],
): Promise<string> {
  if (!Array.isArray(outputs) || outputs.length === 0) {
    refuse("toPigLatin takes a list of outputs, as in toPigLatin([{ relation, into: 'out' }]).");
  }
  return printOutputs(
    outputs.map((output) => {
      const { relation, ...options } = Object(output);
      return printedOutputOf(planOf(relation), options);
    }),
  );
}
