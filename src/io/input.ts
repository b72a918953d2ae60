import type { Limits } from '../errors/limits.ts';

/** One file or stream, already decompressed. */
export interface Input {
  /** The path, or a label for a stream. */
  readonly name: string;
  /** The length in bytes, if reading can start anywhere. Compressed files and streams have none. */
  readonly size: number | undefined;
  /** What the run accepts of this input. */
  readonly limits: Limits;
  /** The first bytes, left in place for `open`. On live input, those that came before the first pause. */
  head(): Promise<Uint8Array>;
  /**
   * Starts reading, at `start` if the input has a size. `end` promises that nothing from there on will be read, and
   * `likelyEnd` that little will. A server is asked for no more.
   */
  open(start?: number, end?: number, likelyEnd?: number): ByteReader;
}

export const HEAD_BYTES = 64 * 1024;
const CHUNK_BYTES = 256 * 1024;

/** Bytes, pulled into the caller's buffer or iterated as chunks. Iterating closes the reader. */
export abstract class ByteReader implements AsyncIterable<Uint8Array> {
  /** Fills some of `target` and gives the number of bytes, which is 0 only at the end. */
  abstract read(target: Uint8Array): Promise<number>;
  abstract close(): Promise<void>;

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    try {
      for (;;) {
        const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES);
        const length = await this.read(chunk);
        if (length === 0) return;
        yield chunk.subarray(0, length);
      }
    } finally {
      await this.close();
    }
  }
}
