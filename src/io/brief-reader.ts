// A trip through Node's thread pool costs ten times what a call on a small local file does, and a dataset may have
// thousands of those. Its files are read by blocking calls, with the event loop let in every few milliseconds.
import { closeSync, openSync, readSync } from 'node:fs';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { ByteReader } from './input.ts';
import { reading } from './io-error.ts';

const MOST_BLOCKING_MILLISECONDS = 4;

let yieldedAt = 0;

export async function briefly<Result>(path: string, block: () => Result): Promise<Result> {
  if (performance.now() - yieldedAt > MOST_BLOCKING_MILLISECONDS) {
    await yieldToEventLoop();
    yieldedAt = performance.now();
  }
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
