import type { Stats } from 'node:fs';
import { link, lstat, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { errorCodeOf, ioError } from './io-error.ts';
import { type Contents, writeChunks } from './write-chunks.ts';

export interface FileTarget {
  readonly path: string;
  /** Makes the target a directory, which holds what this writes and `_SUCCESS`. */
  readonly fillDirectory?: (contents: Contents, directory: string) => Promise<void>;
  readonly overwrite: boolean;
}

/** Writes under a hidden name beside the target, then renames: the target appears whole or not at all. */
export async function storeAtomically(contents: Contents, target: FileTarget): Promise<void> {
  // What goes wrong upstream must not be taken for a failure to write.
  let upstream: { error: unknown } | undefined;
  const watched = (async function* () {
    try {
      for await (const chunk of contents.chunks) yield chunk;
    } catch (error) {
      upstream = { error };
      throw error;
    }
  })();
  try {
    await store({ ...contents, chunks: watched }, target);
  } catch (error) {
    throw upstream ? upstream.error : ioError('write', target.path, error);
  }
}

async function store(contents: Contents, target: FileTarget): Promise<void> {
  const existing = await stat(target.path).catch(() => undefined);
  // A device or a named pipe can be neither replaced nor left untouched.
  if (existing && !existing.isFile() && !existing.isDirectory()) return writeChunks(contents, target.path);
  if (existing) await requireReplaceable(existing, target);

  const path = existing ? await realpath(target.path) : resolve(target.path);
  const draft = hiddenSibling(path);
  await mkdir(dirname(path), { recursive: true });
  try {
    if (target.fillDirectory) {
      await mkdir(draft);
      await target.fillDirectory(contents, draft);
      await writeFile(join(draft, '_SUCCESS'), '');
    } else {
      await writeChunks(contents, draft, existing?.mode);
    }
    await (target.overwrite ? replace(draft, path) : publish(draft, path, target));
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

async function requireReplaceable(existing: Stats, target: FileTarget): Promise<void> {
  const refuse = (reason: string): never => {
    throw new PigpipeError('OUTPUT_EXISTS', `will not replace ${quote(target.path)}: ${reason}.`);
  };
  // One kind in place of the other is far more often a slip than a wish.
  if (existing.isDirectory() !== (target.fillDirectory !== undefined)) {
    refuse(
      existing.isDirectory()
        ? 'it is a directory, and the output is a file'
        : 'it is a file, and the output is a directory',
    );
  }
  if (!target.overwrite) throw alreadyExists(target);
  if (join(process.cwd(), '/').startsWith(join(await realpath(target.path), '/')))
    refuse('it holds the working directory');
}

function alreadyExists({ path }: FileTarget): PigpipeError {
  return new PigpipeError('OUTPUT_EXISTS', `${quote(path)} already exists. Remove it, or use the "overwrite" option.`);
}

function hiddenSibling(path: string): string {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  return join(dirname(path), `.${basename(path).slice(0, 48)}.pigpipe-${unique}`);
}

/** Unlike a rename, a hard link fails if someone else has taken the name in the meantime. */
async function publish(draft: string, path: string, target: FileTarget): Promise<void> {
  try {
    await link(draft, path);
  } catch (error) {
    // Directories, and files on some file systems, cannot be linked.
    if (errorCodeOf(error) === 'EEXIST' || (await lstat(path).catch(() => undefined))) throw alreadyExists(target);
    await rename(draft, path);
  }
}

async function replace(draft: string, path: string): Promise<void> {
  const existing = await lstat(path).catch(() => undefined);
  if (!existing?.isDirectory()) return rename(draft, path);
  // A directory cannot be renamed over, so the old output steps aside until the new one is in place.
  const previous = hiddenSibling(path);
  await rename(path, previous);
  try {
    await rename(draft, path);
  } catch (error) {
    await rename(previous, path);
    throw error;
  }
  await rm(previous, { recursive: true });
}
