import type { Stats } from 'node:fs';
import { link, lstat, mkdir, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { Draft } from './drafts.ts';
import { errorCodeOf, ioError, unlessMissing } from './io-error.ts';
import { alreadyExists, ofOtherKind, willNotReplace } from './output-exists.ts';
import { syncPath, syncTree } from './sync-to-disk.ts';
import { type Contents, writeChunks } from './write-chunks.ts';

export interface FileTarget<Chunk = Uint8Array> {
  readonly path: string;
  /** Makes the target a directory, which holds what this writes and `_SUCCESS`. */
  readonly fillDirectory?: (contents: Contents<Chunk>, directory: string) => Promise<void>;
  readonly overwrite: boolean;
}

/** Writes a draft beside the target, flushes it, then renames: the target appears whole or not at all. */
export function storeAtomically(contents: Contents, target: FileTarget): Promise<void>;
/** What fills a directory may come in any form. */
export function storeAtomically<Chunk>(contents: Contents<Chunk>, target: Required<FileTarget<Chunk>>): Promise<void>;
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
  await Draft.sweep(dirname(await realpath(target.path).catch(() => resolve(target.path))));
  const existing = await stat(target.path).catch(unlessMissing);
  // A device or a named pipe can be neither replaced nor left untouched.
  if (existing && !existing.isFile() && !existing.isDirectory()) return writeChunks(contents, target.path);
  if (existing) await requireReplaceable(existing, target);

  const path = existing ? await realpath(target.path) : resolve(target.path);
  const draft = await Draft.create(path);
  try {
    const { fillDirectory } = target;
    if (fillDirectory) await writeDirectory(draft.path, () => fillDirectory(contents, draft.path), existing?.mode);
    else await writeChunks(contents, draft.path, existing?.mode);
    if (!target.overwrite) await publish(draft.path, path, target);
    else if (fillDirectory && (await stat(path).catch(unlessMissing))?.isDirectory())
      await draft.replaceDirectory(path);
    else await rename(draft.path, path);
    await syncPath(dirname(path));
  } finally {
    await draft.remove();
  }
}

async function writeDirectory(path: string, fill: () => Promise<void>, mode: number | undefined): Promise<void> {
  const mark = join(path, '_SUCCESS');
  await mkdir(path, mode);
  await writeFile(mark, '');
  await fill();
  // If someone removed the draft meanwhile, only a part of it has been made again.
  await stat(mark);
  await syncTree(path);
}

async function requireReplaceable(existing: Stats, target: FileTarget): Promise<void> {
  if (existing.isDirectory() !== (target.fillDirectory !== undefined))
    throw ofOtherKind(target.path, existing.isDirectory());
  if (!target.overwrite) throw alreadyExists(target.path);
  if (join(process.cwd(), '/').startsWith(join(await realpath(target.path), '/')))
    throw willNotReplace(target.path, 'it holds the working directory');
}

/** Unlike a rename, a hard link fails if someone else has taken the name in the meantime. */
async function publish(draft: string, path: string, target: FileTarget): Promise<void> {
  try {
    await link(draft, path);
  } catch (error) {
    // Directories, and files on some file systems, cannot be linked.
    if (errorCodeOf(error) === 'EEXIST' || (await lstat(path).catch(() => undefined))) throw alreadyExists(target.path);
    await rename(draft, path);
  }
}
