import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';

/** `s3://bucket/key` is also a valid relative path, and storing to it would seem to succeed. */
export function requireLocalPath(path: string): void {
  if (path === '') throw new PigpipeError('INVALID_ARGUMENT', 'a path is empty.');
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(path)) {
    throw new PigpipeError('UNSUPPORTED', `${quote(path)} is a URL, and only local paths are supported.`);
  }
}
