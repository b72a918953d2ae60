const URL_IN_TEXT = /\b(?:https?|s3[an]?):\/\/[^\s'"]+/gi;
/** A name and password, and a query, which is where a signature goes. */
const HTTP_SECRETS = /(?<=^https?:\/\/)[^/?#]*@|(?<=^https?:\/\/)[^/:?#[]*:(?!\d*(?:[/?#]|$))[^@]*@|[?#].*/gis;
/** Hadoop once took keys before the bucket. They may have slashes. */
const S3_SECRETS = /(?<=^s3[an]?:\/\/)[^/:]*:[^@]*@/gi;

/** A path as messages and statistics give it. Only a URL is changed. */
export function withoutSecrets(path: string): string {
  return replaceSecrets(path, () => '');
}

/** Stars stand for the secrets of the URLs in a script, so that all else keeps its place. */
export function maskSecrets(text: string): string {
  return text.replace(URL_IN_TEXT, (url) => replaceSecrets(url, (secret) => secret.replace(/[^?@]/g, '*')));
}

function replaceSecrets(path: string, replace: (secret: string) => string): string {
  return path.replace(/^https?:\/\//i.test(path) ? HTTP_SECRETS : S3_SECRETS, replace);
}
