import { pipeline, Readable, type Transform } from 'node:stream';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { errorCodeOf } from './io-error.ts';

const CHUNK_BYTES = 512 * 1024;

const COMPRESSIONS = [
  { name: 'gzip', extension: '.gz', magic: [0x1f, 0x8b] },
  { name: 'bzip2', extension: '.bz2', magic: [0x42, 0x5a, 0x68, undefined, 0x31, 0x41, 0x59, 0x26] },
  { name: 'zstd', extension: '.zst', magic: [0x28, 0xb5, 0x2f, 0xfd] },
  { name: 'xz', extension: '.xz', magic: [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00] },
  { name: 'zip', extension: '.zip', magic: [0x50, 0x4b, 0x03, 0x04] },
] as const;

export type Compression = (typeof COMPRESSIONS)[number];

export const MAGIC_BYTES = 8;

const agrees = ({ magic }: Compression, start: Uint8Array): boolean =>
  magic.every((byte, index) => byte === undefined || index >= start.length || byte === start[index]);

export function compressionOfContents(start: Uint8Array): Compression | undefined {
  return COMPRESSIONS.find((compression) => start.length >= compression.magic.length && agrees(compression, start));
}

export function compressionOfName(path: string): Compression | undefined {
  return COMPRESSIONS.find(({ extension }) => path.toLowerCase().endsWith(extension));
}

export function withoutCompressionExtension(path: string): string {
  return path.slice(0, path.length - (compressionOfName(path)?.extension.length ?? 0));
}

/** Passes plain bytes on, and decompresses those that start like a compressed file. */
export async function* decompressed(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  let start: Uint8Array = new Uint8Array();
  try {
    while (start.length < MAGIC_BYTES && COMPRESSIONS.some((compression) => agrees(compression, start))) {
      const { done, value } = await iterator.next();
      if (done) break;
      start = start.length === 0 ? value : Buffer.concat([start, value]);
    }
    const whole = (async function* () {
      yield start;
      yield* { [Symbol.asyncIterator]: () => iterator };
    })();
    const compression = compressionOfContents(start);
    yield* compression ? decompress(whole, compression, name) : whole;
  } finally {
    await iterator.return?.();
  }
}

async function* decompress(
  chunks: AsyncIterable<Uint8Array>,
  compression: Compression,
  name: string,
): AsyncGenerator<Uint8Array> {
  requireGzip(compression, name);
  const { createGunzip } = await import('node:zlib');
  try {
    yield* through(chunks, createGunzip({ chunkSize: CHUNK_BYTES }));
  } catch (cause) {
    if (!errorCodeOf(cause)?.startsWith('Z_')) throw cause;
    const message = `${quote(name)} is damaged or cut short (gzip: ${(cause as Error).message}).`;
    throw new PigpipeError('BAD_INPUT', message, { cause });
  }
}

export async function* compressed(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { createGzip } = await import('node:zlib');
  yield* through(chunks, createGzip({ chunkSize: CHUNK_BYTES }));
}

export function requireGzip(compression: Compression, name: string): void {
  if (compression.name === 'gzip') return;
  const message = `${quote(name)}: ${compression.name} is not supported, only gzip. Use a pipe through that tool.`;
  throw new PigpipeError('UNSUPPORTED', message);
}

// Errors reach the reader of the transform, so the callback has nothing to do.
function through(chunks: AsyncIterable<Uint8Array>, transform: Transform): AsyncIterable<Uint8Array> {
  return pipeline(Readable.from(chunks, { highWaterMark: 1 }), transform, () => {});
}
