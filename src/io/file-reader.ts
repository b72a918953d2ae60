import { readSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { isMainThread } from 'node:worker_threads';
import { ByteReader } from './input.ts';
import { reading } from './io-error.ts';

/** Reads a regular file from a position on. */
export class FileReader extends ByteReader {
  readonly #path: string;
  #position: number;
  #handle: FileHandle | undefined;

  constructor(path: string, start = 0) {
    super();
    this.#path = path;
    this.#position = start;
  }

  get position(): number {
    return this.#position;
  }

  read(target: Uint8Array): Promise<number> {
    return reading(this.#path, async () => {
      this.#handle ??= await open(this.#path);
      // A worker may block, and saves the trip through the thread pool.
      const length = isMainThread
        ? (await this.#handle.read(target, 0, target.length, this.#position)).bytesRead
        : readSync(this.#handle.fd, target, 0, target.length, this.#position);
      this.#position += length;
      return length;
    });
  }

  async close(): Promise<void> {
    await this.#handle?.close();
  }
}
