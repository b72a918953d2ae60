import { statSync } from 'node:fs';
import { type FormatOptions, load, type Relation } from '../index.ts';
import { refuseUsage } from './exit-codes.ts';
import type { DataFlags } from './flags.ts';
import { formatOptionsOf } from './format-flags.ts';
import type { Invocation } from './reporter.ts';

/** A relation over the files, or over stdin. */
export function openInput(
  paths: readonly string[],
  flags: DataFlags,
  { host }: Invocation,
  options: FormatOptions = formatOptionsOf(flags, 'input'),
): Relation {
  if (paths.length > 1 && paths.includes('-')) refuseUsage('stdin cannot be read together with files.');
  const using = flags.from ?? (flags.logFormat === undefined ? undefined : 'log');
  return load(isStdin(paths) ? host.stdin : paths, { using, options, schema: flags.schema });
}

function isStdin([first = '-']: readonly string[]): boolean {
  return first === '-';
}

/** Otherwise a command that was given no file would seem to hang. */
export function warnOfKeyboard(paths: readonly string[], { host, reporter }: Invocation): void {
  if (isStdin(paths) && host.stdin.isTTY) reporter.say('no file is named, so reading what you type. Ctrl-D ends it.');
}

/** Stdin, or a named pipe. */
export function isLive(paths: readonly string[]): boolean {
  try {
    return isStdin(paths) || statSync(paths[0]).isFIFO();
  } catch {
    return false;
  }
}
