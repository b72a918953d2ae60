import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { compressedFor } from './compression.ts';
import { type Contents, writeChunks } from './write-chunks.ts';

export interface FileBytes {
  /** A relative path. Its extension may ask for compression. */
  readonly file: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

/** Writes the files in turn, each into a new directory below `root`. The caller flushes them. */
export async function writeManyFiles(
  { chunks: files, isDisposable }: Contents<FileBytes>,
  root: string,
): Promise<void> {
  for await (const { file, bytes } of files) {
    const path = join(root, file);
    if ((await mkdir(dirname(path), { recursive: true })) === undefined) {
      const problem = `this file system takes ${quote(dirname(file))} for the directory of another partition`;
      throw new PigpipeError('OUTPUT_EXISTS', `${problem}, as if case did not count. Bring the values to one case.`);
    }
    await writeChunks({ chunks: compressedFor(file, bytes), isDisposable, isFlushedLater: true }, path);
  }
}
