import type { RunOptions } from '../runtime/run-options.ts';
import { checkOptions, isObjectLiteral } from './arguments.ts';

/** A record, so that the compiler misses none. */
const IS_PUBLIC: Readonly<Record<keyof RunOptions, boolean>> = {
  engine: true,
  threads: true,
  memory: true,
  tempDir: true,
  optimizer: true,
  stderr: true,
  limits: true,
  onProgress: true,
  signal: true,
  onWarning: true,
  everyWarning: true,
  strict: true,
  rejects: true,
  overwrite: true,
  defaultParallel: false,
  tuning: false,
};

/** Checks the names of a run's options, among which `verb` has some of its `own`. */
export function checkRunOptions(verb: string, options: unknown, own: readonly string[] = []): void {
  const isTaken = ([name, isPublic]: [string, boolean]): boolean =>
    isPublic || (isObjectLiteral(options) && name in options);
  const names = Object.entries(IS_PUBLIC).filter(isTaken);
  checkOptions(verb, options, [...own, ...names.map(([name]) => name)]);
}
