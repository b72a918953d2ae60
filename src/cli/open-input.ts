import { type FormatOptions, load, PigpipeError, type Relation } from '../index.ts';
import type { DataFlags } from './flags.ts';
import { formatOptionsOf } from './format-flags.ts';

/** A relation over the files, or over stdin. */
export function openInput(
  paths: readonly string[],
  flags: DataFlags,
  options: FormatOptions = formatOptionsOf(flags, 'input'),
): Relation {
  if (paths.length > 1 && paths.includes('-')) {
    throw new PigpipeError('INVALID_ARGUMENT', 'stdin cannot be read together with files.');
  }
  const using = flags.from ?? (flags.logFormat === undefined ? undefined : 'log');
  return load((paths[0] ?? '-') === '-' ? process.stdin : paths, { using, options, schema: flags.schema });
}
