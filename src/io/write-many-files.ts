import { compressedFor } from './compression.ts';
import type { Folder } from './folder.ts';
import { resumed } from './waiting.ts';
import type { Contents } from './write-chunks.ts';

const MOST_OPEN_FILES = 8;
const SMALL_FILE_BYTES = 256 * 1024;

export interface FileBytes {
  /** A relative path. Its extension may ask for compression. */
  readonly file: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

/**
 * Writes files, each into a new directory of the folder; the caller flushes them. A small one takes longer to open and
 * close than to make, so that goes on while the next are made.
 */
export async function writeManyFiles(
  { chunks: files, isDisposable }: Contents<FileBytes>,
  folder: Folder,
): Promise<void> {
  const writing: Promise<void>[] = [];
  try {
    for await (const { file, bytes } of files) {
      await folder.makeParent?.(file);
      if (writing.length === MOST_OPEN_FILES) await writing.shift();
      const rest = bytes[Symbol.asyncIterator]();
      const { start, isWhole } = await startOf(rest);
      const chunks = compressedFor(file, isWhole ? [Buffer.concat(start)] : resumed(start, rest));
      const written = folder.write(file, { chunks, isDisposable, isFlushedLater: true });
      written.catch(() => {});
      if (isWhole) writing.push(written);
      else await written.finally(() => rest.return?.());
    }
    await Promise.all(writing);
  } finally {
    await Promise.allSettled(writing);
  }
}

async function startOf(chunks: AsyncIterator<Uint8Array>): Promise<{ start: Uint8Array[]; isWhole: boolean }> {
  const start: Uint8Array[] = [];
  for (let length = 0; length < SMALL_FILE_BYTES; ) {
    const next = await chunks.next();
    if (next.done) return { start, isWhole: true };
    start.push(next.value);
    length += next.value.length;
  }
  return { start, isWhole: false };
}
