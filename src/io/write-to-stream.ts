import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { WritableStream as NodeWebStream } from 'node:stream/web';
import { unlessAborted } from './waiting.ts';

export type OutputStream = NodeJS.WritableStream | WritableStream<Uint8Array>;

/** Writes to a Node or web stream, with back-pressure. With `end`, it also ends it, or destroys it on failure. */
export async function writeToStream(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  output: OutputStream,
  { end, signal }: { end: boolean; signal?: AbortSignal },
): Promise<void> {
  const stream = 'getWriter' in output ? Writable.fromWeb(output as NodeWebStream) : output;
  if (end && stream !== process.stdout && stream !== process.stderr) return pipeline(chunks, stream, { signal });
  // `pipeline` would leave listeners on a stream that stays open. Errors come through the callbacks.
  const ignore = (): void => {};
  stream.once('error', ignore);
  for await (const chunk of chunks) {
    const written = new Promise<void>((resolve, reject) =>
      stream.write(chunk, (error) => (error ? reject(error) : resolve())),
    );
    await unlessAborted(written, signal);
  }
  stream.off('error', ignore);
}
