import { pipeline, Readable, type Transform } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { freeBuffer } from './free-bytes.ts';
import { damagedInput, errorCodeOf } from './io-error.ts';
import type { Chunks } from './write-chunks.ts';

const CHUNK_BYTES = 512 * 1024;

export function gzip(chunks: Chunks): AsyncIterable<Uint8Array> {
  return through(chunks, createGzip({ chunkSize: CHUNK_BYTES }));
}

/**
 * Decompresses every member. Zeros may follow the last; zlib would ignore anything else there, which loses data.
 * A chunk that `isBorrowed` is freed when the next is asked for.
 */
export async function* gunzip(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  isBorrowed = false,
): AsyncGenerator<Uint8Array> {
  const damaged = (reason: string, cause?: unknown): Error => damagedInput(name, `gzip: ${reason}`, cause);
  let dataEnd = 0;
  const measured = (async function* () {
    let offset = 0;
    for await (const chunk of chunks) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) dataEnd = offset + last + 1;
      offset += chunk.length;
      // A copy, because zlib is still at work on one chunk when the next is asked for.
      yield Buffer.from(chunk);
    }
  })();
  const inflater = createGunzip({ chunkSize: CHUNK_BYTES });
  try {
    // Without `return`, so that what zlib leaves can still be read.
    for await (const chunk of through({ [Symbol.asyncIterator]: () => ({ next: () => measured.next() }) }, inflater)) {
      const isLastOfBuffer = chunk.buffer.byteLength === CHUNK_BYTES && chunk.byteOffset + chunk.length === CHUNK_BYTES;
      yield chunk;
      if (isBorrowed && isLastOfBuffer) freeBuffer(chunk.buffer);
    }
  } catch (cause) {
    throw errorCodeOf(cause)?.startsWith('Z_') ? damaged((cause as Error).message, cause) : cause;
  }
  while (dataEnd <= inflater.bytesWritten && !(await measured.next()).done);
  if (dataEnd > inflater.bytesWritten) throw damaged('other data follows the last member');
}

// Errors reach the reader of the transform, so the callback has nothing to do.
function through(chunks: Chunks, transform: Transform): AsyncIterable<Uint8Array> {
  return pipeline(Readable.from(chunks, { highWaterMark: 1 }), transform, () => {});
}
