import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { withoutSecrets } from '../errors/url-secrets.ts';
import { isRemote, isWithin } from '../io/remote/urls.ts';

export type Permission =
  /** STREAM, `sh` and back-ticks. */
  | 'commands'
  /** `cat`, `rm`, `fs` and the other file commands, and `exec` or `run` of a file. */
  | 'files'
  | 'register'
  /** LOAD and STORE of any URL. */
  | 'urls'
  /** The same, of one URL and what is below it. */
  | `${'https' | 'http' | 's3' | 's3a' | 's3n'}://${string}`;

export function requirePermission(
  allowed: readonly Permission[],
  needed: Permission,
  what: string,
  at: SourceSpan,
): void {
  if (allowed.includes(needed)) return;
  throw new PigpipeError('NOT_ALLOWED', `${what} is not allowed. Compile with allow: ['${needed}'].`, { at });
}

/** Undefined if a script may name any URL. */
export function placesOf(allowed: readonly Permission[]): string[] | undefined {
  return allowed.includes('urls') ? undefined : allowed.filter(isRemote);
}

export function requireAllowedPath(allowed: readonly Permission[], path: string, at: SourceSpan | undefined): void {
  const places = placesOf(allowed);
  if (!places || !isRemote(path) || isWithin(path, places)) return;
  const advice = "Compile with allow: ['urls'], or with a URL there that this one is below.";
  throw new PigpipeError('NOT_ALLOWED', `${quote(withoutSecrets(path))} is not allowed. ${advice}`, { at });
}
