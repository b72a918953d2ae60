import { createReadStream } from 'node:fs';
import { cp, lstat, mkdir, realpath, rename, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { errorCodeOf } from '../../io/io-error.ts';
import { storeAtomically } from '../../io/store-atomically.ts';
import { existing, factsOf, filesIn, matching } from './find-files.ts';

/** The last path is the target. If that is a directory, the others go into it. */
export async function transfer(operation: 'copy' | 'move', paths: readonly string[], replaces: boolean): Promise<void> {
  const target = paths[paths.length - 1];
  const sources = await existing(paths.slice(0, -1));
  const isDirectory = (await factsOf(target))?.isDirectory();
  if (sources.length > 1 && !isDirectory) {
    throw new PigpipeError('IO', `several files need a directory to go into, and ${quote(target)} is not one.`);
  }
  for (const source of sources) {
    const destination = isDirectory ? join(target, basename(source)) : target;
    if (contains(source, destination))
      throw new PigpipeError('IO', `cannot ${operation} ${quote(source)} into itself.`);
    if (!replaces && (await factsOf(destination))) {
      throw new PigpipeError('OUTPUT_EXISTS', `${quote(destination)} exists already.`);
    }
    await mkdir(dirname(destination), { recursive: true });
    await (operation === 'copy' ? copy(source, destination) : move(source, destination));
  }
}

/** Joins files into the last path. */
export async function merge(paths: readonly string[], addsNewlines: boolean): Promise<void> {
  const files = (await filesIn(paths.slice(0, -1))).filter((file) => !basename(file).startsWith('.'));
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (const file of files) {
      yield* createReadStream(file);
      if (addsNewlines) yield Buffer.from('\n');
    }
  }
  const path = paths[paths.length - 1];
  if ((await factsOf(path))?.isDirectory()) throw new PigpipeError('IO', `${quote(path)} is a directory.`);
  await storeAtomically({ chunks: chunks(), isDisposable: true }, { path, overwrite: true });
}

/** Gives the paths that it removed. */
export async function remove(patterns: readonly string[], flags: readonly string[]): Promise<string[]> {
  const paths = flags.includes('f') ? (await Promise.all(patterns.map(matching))).flat() : await existing(patterns);
  for (const path of paths) {
    if (!(await lstat(path)).isDirectory()) continue;
    if (!flags.includes('r') && !flags.includes('R')) {
      throw new PigpipeError('IO', `${quote(path)} is a directory. Add -r to remove it.`);
    }
    // This is what `rmf $base/$day` comes to when the parameters are empty.
    if (contains(await realpath(path), '.')) {
      throw new PigpipeError('IO', `${quote(path)} holds the working directory, so it is not removed.`);
    }
  }
  for (const path of paths) await rm(path, { recursive: true, force: true });
  return paths;
}

function copy(source: string, destination: string): Promise<void> {
  return cp(source, destination, { recursive: true, dereference: true });
}

async function move(source: string, destination: string): Promise<void> {
  try {
    await rename(source, destination);
  } catch (error) {
    if (errorCodeOf(error) !== 'EXDEV') throw error;
    await copy(source, destination);
    await rm(source, { recursive: true });
  }
}

function contains(directory: string, path: string): boolean {
  return join(resolve(path), sep).startsWith(join(resolve(directory), sep));
}
