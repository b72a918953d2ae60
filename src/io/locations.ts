import { withoutSecrets } from '../errors/url-secrets.ts';
import { isRemote } from './remote/urls.ts';

const COMMA_OUTSIDE_BRACES = /,(?![^{]*\})/;

/** The paths of a list with commas. A URL may have commas of its own, so it goes on up to the next URL. */
export function splitList(list: string): string[] {
  const paths: string[] = [];
  for (const part of list.split(COMMA_OUTSIDE_BRACES)) {
    const continuesUrl = isRemote(paths.at(-1) ?? '') && !/^[a-z][a-z\d+.-]+:\//i.test(part);
    paths.push(continuesUrl ? `${paths.pop()},${part}` : part);
  }
  return paths;
}

/** A path or a list, without the secrets of its URLs. */
export function shownList(list: string): string {
  return splitList(list).map(withoutSecrets).join(',');
}
