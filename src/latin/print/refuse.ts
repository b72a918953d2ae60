import { PigpipeError } from '../../errors/pigpipe-error.ts';
import type { SourceSpan } from '../../errors/source-span.ts';

/** `what` completes "Pig cannot". */
export function pigCannot(what: string, advice: string, at?: SourceSpan): never {
  throw new PigpipeError('UNSUPPORTED', `Pig cannot ${what}. ${advice}`, { at });
}
