import { load, PigpipeError, type Relation } from '../index.ts';
import { type DataFlags, runOptionsOf } from './flags.ts';
import { printWarning, summarise } from './messages.ts';

/** Reads files or stdin, applies the steps, and writes a file or stdout. */
export async function transfer(
  paths: readonly string[],
  { from, to, output = '-', schema, partitionBy, ...flags }: DataFlags,
  signal: AbortSignal,
  steps: (input: Relation) => Relation = (input) => input,
): Promise<void> {
  if (paths.length > 1 && paths.includes('-')) {
    throw new PigpipeError('INVALID_ARGUMENT', 'stdin cannot be read together with files.');
  }
  const isStdout = output === '-' || output === '/dev/stdout';
  if (isStdout && (to === 'parquet' || to === 'bin') && process.stdout.isTTY) {
    throw new PigpipeError('INVALID_ARGUMENT', `${to} is binary. Redirect it, or name a file with -o.`);
  }
  const relation = load((paths[0] ?? '-') === '-' ? process.stdin : paths, { using: from, schema }).pipe(steps);
  const options = {
    ...runOptionsOf(flags),
    using: to,
    partitionBy,
    signal,
    stderr: process.stderr,
    onWarning: printWarning,
  };
  summarise(await relation.store(isStdout ? process.stdout : output, options));
}
