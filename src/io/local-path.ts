import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { withoutSecrets } from '../errors/url-secrets.ts';

/** `hdfs://host/path` is also a valid relative path, and storing to it would seem to succeed. */
export function requireLocalPath(path: string): void {
  if (path === '') throw new PigpipeError('INVALID_ARGUMENT', 'a path is empty.');
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(path)) {
    const advice = 'Jobs read s3://, https:// and http://, and write s3://; all else takes local paths.';
    throw new PigpipeError(
      'UNSUPPORTED',
      `${quote(withoutSecrets(path))} is a URL that cannot be used here. ${advice}`,
    );
  }
}
