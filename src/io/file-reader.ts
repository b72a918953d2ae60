import { readSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { isMainThread } from 'node:worker_threads';
import { ByteReader } from './input.ts';
import { reading } from './io-error.ts';

/** Reads a regular file from a position on. */
export class FileReader extends ByteReader {
  readonly #path: string;
  #position: number;
  #opening: Promise<FileHandle> | undefined;
  #closing: Promise<void> | undefined;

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
      // A decompressor reads ahead, and may ask after its own reader has gone.
      if (this.#closing) throw new DOMException('The file is closed', 'AbortError');
      this.#opening ??= open(this.#path);
      const handle = await this.#opening;
      // A worker may block, and saves the trip through the thread pool.
      const length = isMainThread
        ? (await handle.read(target, 0, target.length, this.#position)).bytesRead
        : readSync(handle.fd, target, 0, target.length, this.#position);
      this.#position += length;
      return length;
    });
  }

  /** Node answers a second close at once, while the first is still under way. */
  close(): Promise<void> {
    // Nothing is lost if a file that was only read fails to close.
    this.#closing ??= Promise.resolve(this.#opening)
      .then((handle) => handle?.close())
      .catch(() => {});
    return this.#closing;
  }
}
