import type { IncomingMessage } from 'node:http';
import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createInflate } from 'node:zlib';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { decompressed } from '../compression.ts';
import { damagedInput } from '../io-error.ts';
import { onAbort } from '../waiting.ts';
import { reasonOf, remoteError } from './remote-errors.ts';
import { arriving } from './remote-reader.ts';

type Bytes = AsyncIterable<Uint8Array>;

export function encodingsOf({ headers }: IncomingMessage): string[] {
  const names = (headers['content-encoding'] ?? '').toLowerCase().split(/\s*,\s*/);
  return names.filter((name) => name !== '' && name !== 'identity');
}

/** A response as a stream, without its Content-Encoding. */
export function wholeBody(response: IncomingMessage, name: string, closed: AbortSignal): Bytes {
  onAbort(closed, () => response.destroy());
  const decode = (bytes: Bytes, encoding: string): Bytes => decoded(bytes, encoding, name);
  return encodingsOf(response).reduceRight(decode, received(response, name, closed));
}

async function* received(response: IncomingMessage, name: string, closed: AbortSignal): Bytes {
  const length = Number(response.headers['content-length']);
  let count = 0;
  const cutShort = (cause?: unknown): PigpipeError =>
    remoteError('read', name, `the connection ended after ${count}${length ? ` of ${length}` : ''} bytes`, { cause });
  try {
    // A body without a length may be live, and so may be silent for any time.
    for await (const chunk of length ? arriving(response, length, closed) : response) {
      count += chunk.length;
      yield chunk;
    }
  } catch (cause) {
    closed.throwIfAborted();
    throw cutShort(cause);
  }
  if (count < length) throw cutShort();
}

function decoded(bytes: Bytes, encoding: string, name: string): Bytes {
  if (['gzip', 'x-gzip', 'zstd'].includes(encoding)) return decompressed(bytes, name);
  if (encoding === 'deflate') return through(bytes, createInflate(), encoding, name);
  if (encoding === 'br') return through(bytes, createBrotliDecompress(), encoding, name);
  throw new PigpipeError('UNSUPPORTED', `${quote(name)} comes in the unknown Content-Encoding ${quote(encoding)}.`);
}

async function* through(bytes: Bytes, decoder: Transform, encoding: string, name: string): Bytes {
  try {
    yield* pipeline(Readable.from(bytes, { highWaterMark: 1 }), decoder, () => {});
  } catch (cause) {
    throw cause instanceof PigpipeError ? cause : damagedInput(name, `${encoding}: ${reasonOf(cause)}`, cause);
  }
}
