import type { Stats } from 'node:fs';
import { lstat, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { errorCodeOf } from '../../io/io-error.ts';
import { expand } from '../../io/list-inputs.ts';

/** Nothing if there is no such path. */
export async function factsOf(path: string, look: (path: string) => Promise<Stats> = stat): Promise<Stats | undefined> {
  try {
    return await look(path);
  } catch (error) {
    if (errorCodeOf(error) === 'ENOENT' || errorCodeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** What a path or a glob names, which may be nothing. */
export async function matching(pattern: string): Promise<string[]> {
  const paths = await expand(pattern, true).catch((error) => {
    if (errorCodeOf(error) === 'INPUT_NOT_FOUND') return [];
    throw error;
  });
  // With a slash at its end, a link would stand for the directory that it leads to.
  const trimmed = paths.map((path) => path.replace(/(?<=[^/])\/+$/, ''));
  return trimmed.length === 1 && !(await factsOf(trimmed[0], lstat)) ? [] : trimmed;
}

/** The same for several, each of which must name something. */
export async function existing(patterns: readonly string[]): Promise<string[]> {
  const found: string[][] = [];
  for (const pattern of patterns) {
    const paths = await matching(pattern);
    if (paths.length === 0) throw new PigpipeError('INPUT_NOT_FOUND', `there is no ${quote(pattern)}.`);
    found.push(paths);
  }
  return found.flat();
}

/** In name order, and without Hadoop's checksum files, which Hadoop hides too. */
export async function childrenOf(directory: string): Promise<string[]> {
  const names = (await readdir(directory)).filter((name) => !/^\..*\.crc$/.test(name));
  return names.sort().map((name) => join(directory, name));
}

/** The files that are named, and those directly within the directories that are. */
export async function filesIn(patterns: readonly string[]): Promise<string[]> {
  const files: string[] = [];
  for (const path of await existing(patterns)) {
    for (const candidate of (await stat(path)).isDirectory() ? await childrenOf(path) : [path]) {
      if (!(await stat(candidate)).isDirectory()) files.push(candidate);
    }
  }
  return files;
}
