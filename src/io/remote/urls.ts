import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { withoutSecrets } from '../../errors/url-secrets.ts';

const S3_SCHEME = /^s3[an]?:\/\//i;
const S3_URL = /^(\w+:\/\/([\w.-]+))(?:\/(.*))?$/s;

export const isS3 = (path: string): boolean => S3_SCHEME.test(path);
export const isHttp = (path: string): boolean => /^https?:\/\//i.test(path);
export const isRemote = (path: string): boolean => isS3(path) || isHttp(path);

/** Hadoop has three names for S3. */
export const withUsualScheme = (path: string): string => path.replace(S3_SCHEME, 's3://');

export interface S3Place {
  /** The scheme as it was written, the bucket, and a slash. */
  readonly root: string;
  readonly bucket: string;
  /** As it is written: a percent sign is no escape. */
  readonly key: string;
}

export function parseS3(url: string): S3Place {
  const [, start, bucket, key = ''] = S3_URL.exec(url) ?? [];
  if (start) return { root: `${start}/`, bucket, key };
  const shown = withoutSecrets(url);
  const problem =
    shown === url ? 'does not start with the name of a bucket' : "has keys in it. Give them as the AWS SDK's settings";
  throw new PigpipeError('INVALID_ARGUMENT', `${quote(shown)} ${problem}.`);
}

export function parseHttp(url: string): URL {
  if (URL.canParse(url)) return new URL(url);
  throw new PigpipeError('INVALID_ARGUMENT', `${quote(withoutSecrets(url))} is not a valid URL.`);
}

/** Whether a text will do as one of the places of `isWithin`, which looks at neither a query nor a password. */
export function isPlace(text: string): boolean {
  return withoutSecrets(text) === text && (isHttp(text) ? URL.canParse(text) : isS3(text) && S3_URL.test(text));
}

/** Whether a URL is one of the places, or lies below one as a file does below a directory. */
export function isWithin(url: string, places: readonly string[]): boolean {
  const path = comparable(url);
  return places.map(comparable).some((place) => {
    const directory = place.replace(/\/?$/, '/');
    return path === place || (`${path}/`.startsWith(directory) && !mayClimb(path, directory));
  });
}

function comparable(url: string): string {
  if (isHttp(url)) {
    const { origin, pathname } = parseHttp(url);
    return origin + pathname;
  }
  const { bucket, key } = parseS3(url);
  return `s3://${bucket}/${key}`;
}

/** Servers differ in what they take for `..`, so every spelling counts. A web server's root cannot be left. */
function mayClimb(path: string, directory: string): boolean {
  if (/^https?:\/\/[^/]*\/$/.test(directory)) return false;
  return /(^|[/\\]|%2f|%5c)(\.|%2e){2}($|[/\\;]|%2f|%5c)/i.test(path.slice(directory.length));
}
