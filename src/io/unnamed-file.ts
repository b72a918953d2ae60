import { constants } from 'node:fs';
import { type FileHandle, mkdir, open, rm, unlink } from 'node:fs/promises';
import { join } from 'node:path';

/** Linux's flag for a file that never has a name, which Node does not list. */
const O_TMPFILE = 0o20000000 | constants.O_DIRECTORY;
const PRIVATE = 0o600;

/** A private file without a name, which the system frees when it is closed, even if the process is killed. */
export async function openUnnamedFile(directory: string): Promise<FileHandle> {
  await mkdir(directory, { recursive: true });
  if (process.platform !== 'linux') return openAndUnlink(directory);
  // Not every file system can do this.
  return open(directory, O_TMPFILE | constants.O_RDWR | constants.O_EXCL, PRIVATE).catch(() =>
    openAndUnlink(directory),
  );
}

async function openAndUnlink(directory: string): Promise<FileHandle> {
  const path = join(directory, `pigpipe-${process.pid}-${Math.random().toString(36).slice(2)}.spill`);
  const file = await open(path, 'wx+', PRIVATE);
  try {
    await unlink(path);
    return file;
  } catch (error) {
    await file.close();
    await rm(path, { force: true });
    throw error;
  }
}
