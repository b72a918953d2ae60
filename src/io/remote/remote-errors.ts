import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable, quote } from '../../errors/quote.ts';
import { errorCodeOf } from '../io-error.ts';

export function remoteError(
  action: 'read' | 'write',
  name: string,
  reason: string,
  { isMissing, cause }: { isMissing?: boolean; cause?: unknown } = {},
): PigpipeError {
  const code = isMissing && action === 'read' ? 'INPUT_NOT_FOUND' : 'IO';
  return new PigpipeError(code, `cannot ${action} ${quote(name)}: ${printable(reason).replace(/\.$/, '')}.`, { cause });
}

export function changedError(name: string): PigpipeError {
  return new PigpipeError('IO', `${quote(name)} changed while it was being read. Run the job again.`);
}

/** A failure to connect to each of a host's addresses has no message of its own. */
export function reasonOf(error: unknown): string {
  return (error as Error).message?.trim() || (errorCodeOf(error) ?? String(error));
}
