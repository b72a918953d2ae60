import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { ChunkReader } from '../chunk-reader.ts';
import { onAbort } from '../waiting.ts';
import { type RemoteFacts, SILENCE_MS } from './access.ts';
import { remoteError } from './remote-errors.ts';
import { isS3 } from './urls.ts';

/** How often in a row a response may end without a byte. */
const MOST_FRUITLESS_TRIES = 3;
const FIRST_PAUSE_MS = 50;
/** What is asked for once reading goes on past its likely end. Each request after that is four times as long. */
const FIRST_EXTRA_BYTES = 256 * 1024;
/** A connection serves again only if its response was read to the end, so the end comes in before any of it is given. */
const TAIL_BYTES = 64 * 1024;

export interface RemoteFile {
  readonly path: string;
  readonly name: string;
  readonly storedBytes: number;
  readonly remote?: RemoteFacts;
}

export interface RangeRequest {
  readonly start: number;
  readonly end: number;
  /** That of the connections. */
  readonly signal: AbortSignal | undefined;
  /** Ends this request alone. */
  readonly stop: AbortSignal;
}

export interface Reading {
  readonly start: number;
  readonly end?: number;
  readonly likelyEnd?: number;
  /** The file's first bytes, if they have been fetched. */
  readonly known?: Uint8Array;
  readonly signal?: AbortSignal;
}

/** Reads one version of a remote file by ranges. Where a connection drops, it asks for the rest. */
export class RemoteReader extends ChunkReader {
  position: number;

  constructor(file: RemoteFile, reading: Reading) {
    super((closed) => chunksOf(file, reading, closed));
    this.position = reading.start;
  }

  override async read(target: Uint8Array): Promise<number> {
    const length = await super.read(target);
    this.position += length;
    return length;
  }
}

async function* chunksOf(file: RemoteFile, reading: Reading, closed: AbortSignal): AsyncGenerator<Uint8Array> {
  const { known = new Uint8Array(), signal } = reading;
  const end = Math.min(reading.end ?? file.storedBytes, file.storedBytes);
  const stop = new AbortController();
  const listeners = [closed, signal].map((each) => onAbort(each, (reason) => stop.abort(reason)));
  try {
    if (reading.start < known.length) yield known.subarray(reading.start, end);
    let position = Math.max(reading.start, known.length);
    for (let until = reading.likelyEnd ?? end, extra = FIRST_EXTRA_BYTES; position < end; extra *= 4) {
      if (until <= position) until = position + extra;
      yield* wholeRange(file, { start: position, end: Math.min(until, end), signal, stop: stop.signal });
      position = until;
    }
  } finally {
    for (const stopListening of listeners) stopListening();
  }
}

async function* wholeRange(file: RemoteFile, request: RangeRequest): AsyncGenerator<Uint8Array> {
  const { fetchRange } = await (isS3(file.path) ? import('./s3-read.ts') : import('./http-read.ts'));
  let { start } = request;
  for (let fruitless = 0; start < request.end; fruitless++) {
    request.stop.throwIfAborted();
    if (fruitless > MOST_FRUITLESS_TRIES) {
      throw remoteError('read', file.name, `the connection keeps ending at byte ${start} of ${file.storedBytes}`);
    }
    if (fruitless > 1) await sleep(FIRST_PAUSE_MS * 2 ** fruitless, undefined, { signal: request.stop });
    const body = await fetchRange(file, { ...request, start });
    for await (const chunk of arriving(body, request.end - start, request.stop)) {
      [start, fruitless] = [start + chunk.length, 0];
      yield chunk;
    }
  }
}

/** Up to `length` bytes of a response: as many as come before it ends, breaks or falls silent. */
export async function* arriving(body: Readable, length: number, stop?: AbortSignal): AsyncGenerator<Uint8Array> {
  const chunks: AsyncIterator<Buffer> = body[Symbol.asyncIterator]();
  async function next(): Promise<Buffer | undefined> {
    const timer = setTimeout(() => body.destroy(), SILENCE_MS);
    const result = await chunks.next().catch(() => undefined);
    clearTimeout(timer);
    stop?.throwIfAborted();
    return result?.value;
  }
  const stopListening = onAbort(stop, () => body.destroy());
  try {
    const held: Buffer[] = [];
    for (let left = length; left > 0; ) {
      const chunk = await next();
      if (!chunk) break;
      held.push(chunk.subarray(0, left));
      left -= chunk.length;
      if (left === 0) await next();
      if (left > TAIL_BYTES) yield* held.splice(0);
    }
    yield* held;
  } finally {
    stopListening();
    body.destroy();
  }
}
