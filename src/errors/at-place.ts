import { PigpipeError } from './pigpipe-error.ts';
import type { SourceSpan } from './source-span.ts';

/** One of pigpipe's errors that has no place yet, pointing at the statement behind it. Other errors stay as they are. */
export function atPlace(error: unknown, at: SourceSpan | undefined): unknown {
  return error instanceof PigpipeError
    ? new PigpipeError(error.code, error.message, { at, cause: error.cause })
    : error;
}

export function pointingAt<Result>(at: SourceSpan | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw atPlace(error, at);
  }
}
