import type { RunOptions } from '../runtime/run-options.ts';
import type { RunStatistics } from '../runtime/statistics.ts';
import { storeAll as runStores } from '../runtime/store.ts';
import { checkOptions, refuse } from './arguments.ts';
import { destinationOf, OUTPUT_OPTIONS, type OutputOptions, type Target } from './destination.ts';
import { planOf } from './relation.ts';
import { checkRunOptions } from './run-arguments.ts';
import type { HasColumns } from './verbs/several-inputs.ts';

export interface Output extends OutputOptions {
  readonly relation: HasColumns;
  readonly into: Target;
}

/** Stores several relations in one run, which reads and computes what they share once. */
export async function storeAll(outputs: readonly Output[], options: RunOptions = {}): Promise<RunStatistics> {
  if (!Array.isArray(outputs)) refuse("storeAll takes a list, as in storeAll([{ relation, into: 'out.csv' }]).");
  checkRunOptions('storeAll', options);
  const stores = outputs.map((output) => {
    checkOptions('an output', output, ['relation', 'into', ...OUTPUT_OPTIONS]);
    return { plan: planOf(output.relation), destination: destinationOf(output.into, output) };
  });
  return runStores(stores, options);
}
