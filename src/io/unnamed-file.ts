import { type FileHandle, mkdir, open, unlink } from 'node:fs/promises';
import { join } from 'node:path';

/** A private file whose name is removed at once, so that the system frees it even if the process is killed. */
export async function openUnnamedFile(directory: string): Promise<FileHandle> {
  const path = join(directory, `pigpipe-${process.pid}-${Math.random().toString(36).slice(2)}.spill`);
  await mkdir(directory, { recursive: true });
  const handle = await open(path, 'wx+', 0o600);
  try {
    await unlink(path);
    return handle;
  } catch (error) {
    await handle.close();
    throw error;
  }
}
