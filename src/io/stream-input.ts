import { Readable } from 'node:stream';
import type { ReadableStream as NodeWebStream } from 'node:stream/web';
import { DEFAULT_LIMITS } from '../errors/limits.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { ChunkReader } from './chunk-reader.ts';
import { decompressed } from './compression.ts';
import { gatherChunks } from './gather-chunks.ts';
import type { ByteReader, Input } from './input.ts';
import { releaseStream } from './release-stream.ts';

const PIECE_BYTES = 2 * 1024 * 1024;

/** A Node or web stream, or any async iterable of bytes or text. */
export type ByteStream = AsyncIterable<Uint8Array | string> | ReadableStream<Uint8Array>;

/** A stream, which can be read once. */
export class StreamInput implements Input {
  readonly name: string;
  readonly size = undefined;
  /** A stream is made before its run, which sets these. */
  limits = DEFAULT_LIMITS;
  readonly #reader: ChunkReader;
  #opened = false;

  constructor(name: string, chunks: (closed: AbortSignal) => AsyncIterable<unknown>) {
    this.name = name;
    this.#reader = new ChunkReader((closed) => decompressed(asBytes(chunks(closed)), name, { isBorrowed: true }));
  }

  static of(stream: ByteStream, name: string, limits = DEFAULT_LIMITS): StreamInput {
    const chunks = 'getReader' in stream ? Readable.fromWeb(stream as NodeWebStream) : stream;
    const input = new StreamInput(name, (closed) => {
      if (!(chunks instanceof Readable)) return chunks;
      closed.addEventListener('abort', () => releaseStream(chunks));
      // An error before the first read is raised by that read; without a listener it would end the process.
      return gatherChunks(chunks.on('error', () => {}));
    });
    return Object.assign(input, { limits });
  }

  head(isEnough?: (start: Uint8Array) => boolean, most?: number): Promise<Uint8Array> {
    this.#requireUnread();
    return this.#reader.head(isEnough, most);
  }

  /** Whether a head of this length is all that there is. */
  endsAt(length: number): boolean {
    return this.#reader.endsAt(length);
  }

  /** How many bytes have been looked at and not yet read. */
  get waitingBytes(): number {
    return this.#reader.waitingBytes;
  }

  peek(length: number): Promise<Uint8Array> {
    this.#requireUnread();
    return this.#reader.peek(length);
  }

  open(): ByteReader {
    this.#requireUnread();
    this.#opened = true;
    return this.#reader;
  }

  /** Lets go of the stream, even in the middle of a read. */
  close(): Promise<void> {
    this.#opened = true;
    return this.#reader.close();
  }

  #requireUnread(): void {
    if (!this.#opened) return;
    throw new PigpipeError('INVALID_ARGUMENT', `${this.name} has been read already, and a stream can be read once.`);
  }
}

async function* asBytes(chunks: AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
  // The first half of a surrogate pair, if a string ended with one.
  let half = '';
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') {
      const text = half + chunk;
      half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      yield Buffer.from(half ? text.slice(0, -1) : text);
    } else if (chunk instanceof Uint8Array) {
      // Whoever copies a chunk must not hold up the event loop with it.
      for (let start = 0; start < chunk.length; start += PIECE_BYTES) yield chunk.subarray(start, start + PIECE_BYTES);
    } else {
      throw new PigpipeError('INVALID_ARGUMENT', 'an input stream must give bytes or strings.');
    }
  }
  if (half) yield Buffer.from(half);
}
