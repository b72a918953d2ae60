import { getSystemErrorMap } from 'node:util';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';

export function errorCodeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** For a `catch`, where it is no fault that a path leads to nothing. */
export function unlessMissing(error: unknown): undefined {
  if (!['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(errorCodeOf(error) ?? '')) throw error;
}

/** Turns the system's refusal into an error that names the user's path. Other errors stay as they are. */
export function ioError(action: 'read' | 'write', path: string, cause: unknown): unknown {
  const { errno, code, syscall } = Object(cause) as NodeJS.ErrnoException;
  if (syscall === undefined) return cause;
  const reason = getSystemErrorMap().get(errno ?? 0)?.[1] ?? code;
  const isMissing = action === 'read' && code === 'ENOENT';
  return new PigpipeError(isMissing ? 'INPUT_NOT_FOUND' : 'IO', `cannot ${action} ${quote(path)}: ${reason}.`, {
    cause,
  });
}

/** `reason` names the format, as in "gzip: a wrong checksum". */
export function damagedInput(name: string, reason: string, cause?: unknown): PigpipeError {
  return new PigpipeError('BAD_INPUT', `${quote(name)} is damaged or cut short (${reason}).`, { cause });
}

export async function reading<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw ioError('read', path, error);
  }
}
