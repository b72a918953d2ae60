import { finished, type Readable } from 'node:stream';
import { freeBytes } from './free-bytes.ts';
import { isStdin } from './release-stream.ts';
import { Monitor } from './waiting.ts';

/** So much comes as it is, so that a small stream is not read ahead. */
const LEAD_BYTES = 2 * 1024 * 1024;
const BLOCK_BYTES = 1024 * 1024;
/** What has come is passed on after this long, so that live input still comes out. */
const PATIENCE_MS = 2;

/**
 * The chunks of a stream, joined into blocks once it proves long. A pipe gives 64 KiB at a time, and a turn through
 * the readers for each would cost more than parsing it. A block lasts until the next is asked for.
 */
export async function* gatherChunks(stream: Readable): AsyncGenerator<unknown> {
  if (stream.readableObjectMode || stream.readableEncoding) return yield* stream;
  let passed = 0;
  for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
    passed += chunk.length;
    yield chunk;
    if (passed >= LEAD_BYTES) break;
  }
  // Another reader, such as a pipe, would resume the stream when this one has paused it.
  const isShared = stream.listenerCount('data') + stream.listenerCount('readable') > 0;
  if (passed >= LEAD_BYTES) yield* isShared ? stream : inBlocks(stream);
}

async function* inBlocks(stream: Readable): AsyncGenerator<Uint8Array> {
  const monitor = new Monitor();
  let [block, lent] = [Buffer.allocUnsafeSlow(2 * BLOCK_BYTES), Buffer.allocUnsafeSlow(2 * BLOCK_BYTES)];
  /** What did not fit the block, and follows it. */
  const overflow: Uint8Array[] = [];
  let [length, isDue] = [0, false];
  let timer: NodeJS.Timeout | undefined;
  let end: { readonly error: unknown } | undefined;
  const fallDue = (): void => {
    isDue = true;
    monitor.notify();
  };
  const receive = (chunk: Uint8Array): void => {
    const fits = overflow.length === 0 && chunk.length < BLOCK_BYTES && length + chunk.length <= block.length;
    if (fits) block.set(chunk, length);
    else overflow.push(chunk);
    length += fits ? chunk.length : 0;
    if (fits && isStdin(stream) && stream.listenerCount('data') === 1) freeBytes(chunk);
    timer ??= setTimeout(fallDue, PATIENCE_MS);
    if (fits && length < BLOCK_BYTES) return;
    stream.pause();
    fallDue();
  };
  const stopWatching = finished(stream, { writable: false }, (error) => {
    end = { error };
    monitor.notify();
  });
  stream.on('data', receive).resume();
  try {
    while (!end || length > 0 || overflow.length > 0) {
      await monitor.until(() => isDue || end);
      const chunks = [block.subarray(0, length), ...overflow.splice(0)].filter((chunk) => chunk.length > 0);
      clearTimeout(timer);
      [block, lent, length, isDue, timer] = [lent, block, 0, false, undefined];
      stream.resume();
      yield* chunks;
    }
    if (end.error) throw end.error;
  } finally {
    clearTimeout(timer);
    stream.off('data', receive).pause();
    stopWatching();
  }
}
