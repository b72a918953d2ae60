import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { resumed } from './waiting.ts';
import type { Chunks } from './write-chunks.ts';

export interface Compression {
  readonly name: string;
  readonly extension: string;
  /** Undefined stands for any byte. */
  readonly magic: readonly (number | undefined)[];
}

const COMPRESSIONS: readonly Compression[] = [
  { name: 'gzip', extension: '.gz', magic: [0x1f, 0x8b] },
  { name: 'bzip2', extension: '.bz2', magic: [0x42, 0x5a, 0x68, undefined, 0x31, 0x41, 0x59, 0x26] },
  // A stream without a block.
  { name: 'bzip2', extension: '.bz2', magic: [0x42, 0x5a, 0x68, undefined, 0x17, 0x72, 0x45, 0x38] },
  { name: 'zstd', extension: '.zst', magic: [0x28, 0xb5, 0x2f, 0xfd] },
  // A skippable frame, with which pzstd starts.
  ...Array.from({ length: 16 }, (_, low) => ({
    name: 'zstd',
    extension: '.zst',
    magic: [0x50 + low, 0x2a, 0x4d, 0x18],
  })),
  { name: 'xz', extension: '.xz', magic: [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00] },
  { name: 'zip', extension: '.zip', magic: [0x50, 0x4b, 0x03, 0x04] },
  { name: 'LZ4', extension: '.lz4', magic: [0x04, 0x22, 0x4d, 0x18] },
];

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

/**
 * Passes plain bytes on, and decompresses those that start like a compressed file. `isBorrowed` says that the reader is
 * done with each chunk when it asks for the next.
 */
export async function* decompressed(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  { isBorrowed = false } = {},
): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  let start: Uint8Array = new Uint8Array();
  try {
    while (start.length < MAGIC_BYTES && COMPRESSIONS.some((compression) => agrees(compression, start))) {
      const { done, value } = await iterator.next();
      if (done) break;
      // A short chunk is held while the next is asked for, so it is copied.
      start = start.length === 0 && value.length >= MAGIC_BYTES ? value : Buffer.concat([start, value]);
    }
    const whole = resumed([start], iterator);
    const compression = compressionOfContents(start);
    if (!compression) return yield* whole;
    requireSupported(compression, name);
    if (compression.name === 'gzip') yield* (await import('./gzip.ts')).gunzip(whole, name, isBorrowed);
    else if (compression.name === 'zstd') yield* (await import('./codecs/unzstd.ts')).unzstd(whole, name);
    else yield* (await import('./bzip2/bunzip2.ts')).bunzip2(whole, name);
  } finally {
    await iterator.return?.();
  }
}

/** Compresses as the extension of `path` says, if it says anything. */
export async function* compressedFor(path: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  const compression = compressionOfName(path);
  if (!compression) return yield* chunks;
  requireSupported(compression, path);
  if (compression.name === 'gzip') yield* (await import('./gzip.ts')).gzip(chunks);
  else if (compression.name === 'zstd') yield* (await import('./codecs/zstd.ts')).zstd(chunks);
  else yield* (await import('./bzip2/bzip2.ts')).bzip2(chunks);
}

export function requireSupported({ name }: Compression, path: string): void {
  if (name === 'gzip' || name === 'bzip2' || name === 'zstd') return;
  const message = `${quote(path)}: ${name} is not supported, only gzip, bzip2 and zstd. Use a pipe through that tool.`;
  throw new PigpipeError('UNSUPPORTED', message);
}
