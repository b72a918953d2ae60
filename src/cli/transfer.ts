import { PigpipeError, type Relation } from '../index.ts';
import { engineOf } from './engine-flags.ts';
import { type DataFlags, runOptionsOf } from './flags.ts';
import { printWarning, summarise } from './messages.ts';
import { openInput } from './open-input.ts';
import { settleSides } from './settle-sides.ts';

/** Reads files or stdin, applies the steps, and writes a file or stdout. */
export async function transfer(
  paths: readonly string[],
  flags: DataFlags,
  signal: AbortSignal,
  steps: (input: Relation) => Relation = (input) => input,
): Promise<void> {
  const { to, output = '-', partitionBy } = flags;
  const isStdout = output === '-' || output === '/dev/stdout';
  if (isStdout && (to === 'parquet' || to === 'bin') && process.stdout.isTTY) {
    throw new PigpipeError('INVALID_ARGUMENT', `${to} is binary. Redirect it, or name a file with -o.`);
  }
  const { reading, writing } = await settleSides(paths, flags);
  const relation = openInput(paths, flags, reading).pipe(steps);
  const options = {
    ...runOptionsOf(flags),
    engine: engineOf(flags),
    using: to,
    options: writing,
    partitionBy,
    signal,
    stderr: process.stderr,
    onWarning: printWarning,
  };
  summarise(await relation.store(isStdout ? process.stdout : output, options));
}
