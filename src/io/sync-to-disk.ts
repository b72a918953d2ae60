import { type FileHandle, open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCodeOf } from './io-error.ts';

/** Flushes that are under way together share the work of the file system's journal. */
const FILES_AT_ONCE = 16;
/** What a pipe, a device, or a file system that cannot flush answers. Windows cannot flush what is open for reading. */
const CANNOT_SYNC = ['EINVAL', 'ENOTSUP', 'ENOSYS', 'EPERM', 'EISDIR', 'EACCES'];

/** Waits until a file's bytes are on the disk. A full disk or a network's failure may show only now. */
export function syncFile(file: FileHandle): Promise<void> {
  return file.sync().catch(unlessUnsupported);
}

export async function syncPath(path: string): Promise<void> {
  const file = await open(path).catch(unlessUnsupported);
  if (file) await syncFile(file).finally(() => file.close());
}

export async function syncTree(directory: string): Promise<void> {
  const names = ['.', ...(await readdir(directory, { recursive: true }))];
  while (names.length > 0) {
    const syncs = names.splice(-FILES_AT_ONCE).map((name) => syncPath(join(directory, name)));
    await Promise.allSettled(syncs);
    await Promise.all(syncs);
  }
}

function unlessUnsupported(error: unknown): undefined {
  if (!CANNOT_SYNC.includes(errorCodeOf(error) ?? '')) throw error;
}
