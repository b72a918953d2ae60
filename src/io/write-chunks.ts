import { open } from 'node:fs/promises';
import { freeBytes } from './free-bytes.ts';
import { syncFile } from './sync-to-disk.ts';
import { forTerminal } from './terminal-text.ts';
import { writeFully } from './transfers.ts';

const LARGE_CHUNK_BYTES = 256 * 1024;
/** Flushing goes on behind the writing, so that little is left to wait for at the end. */
const FLUSH_EVERY_BYTES = 8 * 1024 * 1024;

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface Contents<Chunk = Uint8Array> {
  readonly chunks: AsyncIterable<Chunk> | Iterable<Chunk>;
  /** Whether nobody else holds the chunks, so that each may be freed once it is written. */
  readonly isDisposable: boolean;
  /** For one of many files, which are flushed far sooner together. */
  readonly isFlushedLater?: boolean;
}

/** Resolves once the file is on the disk. */
export async function writeChunks(
  { chunks, isDisposable, isFlushedLater }: Contents,
  path: string,
  mode?: number,
): Promise<void> {
  const file = await open(path, 'w', mode);
  let [flushing, isFlushing, unflushedBytes] = [Promise.resolve(), false, 0];
  try {
    const isTerminal = /^\/(dev|proc)\//.test(path) && (await import('node:tty')).isatty(file.fd);
    for await (const chunk of isTerminal ? forTerminal(chunks) : chunks) {
      await writeFully(file, chunk);
      unflushedBytes += chunk.length;
      if (unflushedBytes >= FLUSH_EVERY_BYTES && !isFlushing) {
        [isFlushing, unflushedBytes] = [true, 0];
        flushing = syncFile(file);
        // The system reports a failure only once, so a flush that has failed stays the last.
        flushing.then(
          () => (isFlushing = false),
          () => {},
        );
      }
      if (isDisposable && chunk.length >= LARGE_CHUNK_BYTES) freeBytes(chunk);
    }
    await flushing;
    if (!isFlushedLater) await syncFile(file);
  } catch (error) {
    await file.close().catch(() => {});
    throw error;
  }
  await file.close();
}
