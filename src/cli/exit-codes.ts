import { type ErrorCode, PigpipeError } from '../index.ts';

export const RUN_FAILED = 1;
export const BAD_USAGE = 2;
const BAD_SCRIPT = 3;

const EXIT_CODES: Partial<Record<ErrorCode, number>> = {
  INVALID_ARGUMENT: BAD_USAGE,
  SYNTAX: BAD_SCRIPT,
  BAD_NAME: BAD_SCRIPT,
  TYPE_MISMATCH: BAD_SCRIPT,
};

export function exitCodeOf(error: unknown): number {
  return (error instanceof PigpipeError ? EXIT_CODES[error.code] : undefined) ?? RUN_FAILED;
}

export function refuseUsage(message: string): never {
  throw new PigpipeError('INVALID_ARGUMENT', message);
}
