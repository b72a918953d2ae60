import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { mapConcurrently } from '../waiting.ts';
import type { Bucket, Entry } from './bucket.ts';

export const WILDCARD = /[*?[{\\]/;
const FIRST_LEVEL = /^((?:\{[^}]*\}|[^/])*)\/?(.*)$/s;
const TOKEN = /\\.|(?<![^/])\*\*(?:\/|$)|\[[!^]?[^\]]+\]|./gsu;

/** As in Hadoop, whose bookkeeping files start with a dot or an underscore. Consoles and EMR mark directories with objects. */
export function isData(relativeKey: string): boolean {
  return !/(^|\/)[._]|(^|\/|_\$folder\$)$/.test(relativeKey);
}

/** The objects and directories that a glob matches. It lists level by level, so as to stay out of the others. */
export async function globMatches(bucket: Bucket, pattern: string, above = ''): Promise<Entry[]> {
  const [literal] = pattern.split(WILDCARD, 1);
  const cut = literal.lastIndexOf('/') + 1;
  const [directory, rest] = [above + pattern.slice(0, cut), pattern.slice(cut)];
  const [, level, below] = FIRST_LEVEL.exec(rest) ?? [];
  const isShallow = level !== '**' && !level.includes('/');
  const matcher = regExpOf(isShallow ? level : rest.replace(/\/$/, ''));

  const matches = new Map<string, Entry>();
  for await (const entry of bucket.list(above + literal, { isShallow })) {
    const names = entry.key.slice(directory.length).split('/');
    const depth = names.findIndex((_, index) => matcher.test(names.slice(0, index + 1).join('/')));
    const path = names.slice(0, depth + 1).join('/');
    const match = depth < names.length - 1 ? { key: `${directory}${path}/` } : entry;
    if (isData(path) && !(match.object && rest.endsWith('/'))) matches.set(match.key, match);
  }
  if (!isShallow || below === '') return [...matches.values()];
  const directories = [...matches.values()].filter(({ object }) => !object);
  return (await mapConcurrently(directories, ({ key }) => globMatches(bucket, below, key))).flat();
}

function regExpOf(glob: string): RegExp {
  let depth = 0;
  const source = glob.replace(TOKEN, (token) => {
    if (token.startsWith('**')) return token === '**' ? '.*' : '(?:.*/)?';
    if (token === '*') return '[^/]*';
    if (token === '?') return '[^/]';
    if (token.length > 2 && token.startsWith('[')) return `(?!/)${token.replace(/^\[!/, '[^')}`;
    if (token === '{') depth++;
    if (depth === 0 || !'{,}'.includes(token)) return token.replace(/^\\(?=.)/s, '').replace(/[$(-+.?[-^{-}]/, '\\$&');
    if (token === '}') depth--;
    return token === '{' ? '(?:' : token === ',' ? '|' : ')';
  });
  try {
    return new RegExp(`^${source}$`, 'su');
  } catch (cause) {
    throw new PigpipeError('INVALID_ARGUMENT', `${quote(glob)} is not a valid glob.`, { cause });
  }
}
