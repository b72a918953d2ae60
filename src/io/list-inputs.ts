import { existsSync, lstatSync, statSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { DEFAULT_LIMITS, type Limits } from '../errors/limits.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { withoutSecrets } from '../errors/url-secrets.ts';
import { briefly } from './brief-reader.ts';
import { FileInput } from './file-input.ts';
import type { Input } from './input.ts';
import { reading } from './io-error.ts';
import { requireLocalPath } from './local-path.ts';
import { splitList } from './locations.ts';
import { pipeInput } from './read-pipe.ts';
import type { Access } from './remote/access.ts';
import { isRemote, isS3 } from './remote/urls.ts';

const GLOB_CHARACTER = /[*?[{]/;
const MANY_FILES = 64;
const SMALL_FILE_BYTES = 256 * 1024;

/** The files that paths, directories, globs, URLs and comma-separated lists of them name, each group in name order. */
export async function listInputs(
  locations: readonly string[],
  limits = DEFAULT_LIMITS,
  signal?: AbortSignal,
  access: Access = { signal },
): Promise<Input[]> {
  const inputs: Input[] = [];
  for await (const path of matchesOf(locations)) {
    if (isRemote(path)) await collectRemote(path, inputs, limits, access);
    else await collect(path, inputs, limits, signal);
  }
  return inputs;
}

/** The files and directories that locations name, without what is in those directories. A URL stays as it is. */
export async function* matchesOf(locations: readonly string[]): AsyncGenerator<string> {
  for (const location of locations) {
    const patterns = !isRemote(location) && existsSync(location) ? [location] : splitList(location);
    for (const pattern of patterns) yield* isRemote(pattern) ? [pattern] : await expand(pattern);
  }
}

// As in Hadoop, whose bookkeeping files start with these characters.
const isVisible = (path: string): boolean => !/^[._]/.test(basename(path));

export async function expand(pattern: string, includesHidden = false): Promise<string[]> {
  requireLocalPath(pattern);
  if (existsSync(pattern) || !GLOB_CHARACTER.test(pattern)) return [pattern];
  const { glob } = await import('tinyglobby');
  const options = { onlyFiles: false, expandDirectories: false, absolute: isAbsolute(pattern), dot: includesHidden };
  // Parentheses are ordinary characters in Hadoop's globs.
  const escaped = pattern.replace(/[()]/g, '\\$&');
  // The library looks into a link to a directory, but never lists the link itself.
  const parents = new Set((await glob(escaped.replace(/\/?$/, '/*'), options)).map(dirname));
  const links = new Set([...parents].filter((path) => lstatSync(path).isSymbolicLink()).map((path) => `${path}/`));
  const found = new Set([...(await glob(escaped, options)), ...links]);
  const matches = [...found].filter((path) => includesHidden || isVisible(path)).sort();
  if (matches.length === 0) throw new PigpipeError('INPUT_NOT_FOUND', `no file matches ${quote(pattern)}.`);
  // With a slash, a link would stand for its target, also to a command that removes it.
  return outermost(matches).map((path) => (links.has(path) ? path.slice(0, -1) : path));
}

/** `**` matches a directory and also what is in it, which must not be read twice. */
function outermost(sortedPaths: string[]): string[] {
  let directory: string | undefined;
  return sortedPaths.filter((path) => {
    if (directory !== undefined && path.startsWith(directory)) return false;
    if (path.endsWith('/') || path.endsWith(sep)) directory = path;
    return true;
  });
}

async function collectRemote(url: string, inputs: Input[], limits: Limits, access: Access): Promise<void> {
  if (isS3(url)) {
    const { s3Inputs } = await import('./remote/s3-list.ts');
    for (const input of await s3Inputs(url, limits, access.signal)) inputs.push(input);
  } else {
    // Inputs are told apart by name, and two URLs may differ only in their queries.
    const shown = withoutSecrets(url);
    const earlier = inputs.filter(({ name }) => withoutSecrets(name) === shown).length;
    const { httpInput } = await import('./remote/http-read.ts');
    inputs.push(await httpInput(url, earlier > 0 ? `${shown}#${earlier + 1}` : shown, limits, access));
  }
}

async function collect(name: string, inputs: Input[], limits: Limits, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  const areMany = inputs.length >= MANY_FILES;
  const facts = await (areMany ? briefly(name, () => statSync(name)) : reading(name, () => stat(name)));
  if (facts.isDirectory()) {
    const children = await reading(name, () => readdir(name));
    for (const child of children.filter(isVisible).sort()) await collect(join(name, child), inputs, limits, signal);
  } else if (facts.isFile()) {
    const isBrief = areMany && facts.size <= SMALL_FILE_BYTES;
    inputs.push(
      await FileInput.inspect({ path: resolve(name), name, storedBytes: facts.size, limits, isBrief }, signal),
    );
  } else {
    inputs.push(pipeInput(name, facts));
  }
}
