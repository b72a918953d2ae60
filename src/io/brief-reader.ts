// A trip through Node's thread pool costs ten times what a call on a small local file does, and a dataset may have
// thousands of those. Its files are read by blocking calls, with the event loop let in every few milliseconds.
import { closeSync, openSync, readSync } from 'node:fs';
import { ByteReader } from './input.ts';
import { reading } from './io-error.ts';
import { yieldIfDue } from './yield-if-due.ts';

export async function briefly<Result>(path: string, block: () => Result): Promise<Result> {
  await yieldIfDue();
  return reading(path, async () => block());
}

/** Reads a small file from a position on, and never holds it open. */
export class BriefReader extends ByteReader {
  position: number;
  readonly #path: string;

  constructor(path: string, start = 0) {
    super();
    this.#path = path;
    this.position = start;
  }

  read(target: Uint8Array): Promise<number> {
    return briefly(this.#path, () => {
      const file = openSync(this.#path, 'r');
      try {
        const length = readSync(file, target, 0, target.length, this.position);
        this.position += length;
        return length;
      } finally {
        closeSync(file);
      }
    });
  }

  async close(): Promise<void> {}
}
