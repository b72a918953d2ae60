// A read or a write may move fewer bytes than it was asked to. These go on until they are done.
import type { FileHandle } from 'node:fs/promises';

/** Without a position, where the last write ended. */
export async function writeFully(file: FileHandle, bytes: Uint8Array, position?: number): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    const at = position === undefined ? null : position + done;
    done += (await file.write(bytes, done, bytes.length - done, at)).bytesWritten;
  }
}

/** Gives the part of `target` that is filled, which is all of it unless the file ends. */
export async function readFully(file: FileHandle, target: Uint8Array, position: number): Promise<Uint8Array> {
  let filled = 0;
  for (let added = 1; added > 0 && filled < target.length; filled += added) {
    added = (await file.read(target, filled, target.length - filled, position + filled)).bytesRead;
  }
  return target.subarray(0, filled);
}
