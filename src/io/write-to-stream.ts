import { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { WritableStream as NodeWebStream } from 'node:stream/web';
import { forTerminal } from './terminal-text.ts';
import { onAbort, unlessAborted } from './waiting.ts';

export type OutputStream = NodeJS.WritableStream | WritableStream<Uint8Array>;

/**
 * Writes to a Node or web stream, a chunk at a time. With `end`, it also ends the stream, or destroys it on failure.
 * Unlike `pipeline`, this stops the producer even while that waits for input, and returns only once it has cleaned up.
 */
export async function writeToStream(
  produce: (stop: AbortSignal) => AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  output: OutputStream,
  { end, signal }: { end: boolean; signal?: AbortSignal },
): Promise<void> {
  const stream = 'getWriter' in output ? Writable.fromWeb(output as NodeWebStream) : output;
  const owns = end && stream !== process.stdout && stream !== process.stderr;
  const stop = new AbortController();
  const fail = (error: unknown): void => stop.abort(error);
  const closed = owns ? finished(stream, { readable: false }).catch(fail) : undefined;
  stream.once('error', fail);
  const stopListening = onAbort(signal, fail);
  let errorIsComing = false;
  try {
    signal?.throwIfAborted();
    const chunks = produce(stop.signal);
    for await (const chunk of 'isTTY' in stream && stream.isTTY ? forTerminal(chunks) : chunks) {
      const error = await unlessAborted(new Promise((resolve) => stream.write(chunk, resolve)), stop.signal);
      errorIsComing = Boolean(error);
      if (error) throw error;
    }
    if (!closed) return;
    stream.end();
    await unlessAborted(closed, stop.signal);
    stop.signal.throwIfAborted();
  } catch (error) {
    if (owns) (stream as Partial<Writable>).destroy?.(error as Error);
    throw error;
  } finally {
    stopListening();
    if (!errorIsComing) stream.off('error', fail);
  }
}
