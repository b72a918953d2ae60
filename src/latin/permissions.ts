import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';

export type Permission =
  /** STREAM, `sh` and back-ticks. */
  | 'commands'
  /** `cat`, `rm`, `fs` and the other file commands, and `exec` or `run` of a file. */
  | 'files'
  | 'register';

export function requirePermission(
  allowed: readonly Permission[],
  needed: Permission,
  what: string,
  at: SourceSpan,
): void {
  if (allowed.includes(needed)) return;
  throw new PigpipeError('NOT_ALLOWED', `${what} is not allowed. Compile with allow: ['${needed}'].`, { at });
}
