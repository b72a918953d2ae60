import { open } from 'node:fs/promises';
import { MessageChannel, type MessagePort } from 'node:worker_threads';

const LARGE_CHUNK_BYTES = 256 * 1024;

let nowhere: MessagePort | undefined;

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface Contents {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Whether nobody else holds the chunks, so that each may be freed once it is written. */
  readonly isDisposable: boolean;
}

export async function writeChunks({ chunks, isDisposable }: Contents, path: string, mode?: number): Promise<void> {
  const file = await open(path, 'w', mode);
  try {
    for await (const chunk of chunks) {
      for (let done = 0; done < chunk.length; ) done += (await file.write(chunk, done)).bytesWritten;
      if (isDisposable && chunk.length >= LARGE_CHUNK_BYTES && chunk.length === chunk.buffer.byteLength)
        free(chunk.buffer as ArrayBuffer);
    }
  } finally {
    await file.close();
  }
}

/** The collector would let a hundred megabytes of written chunks pile up. A transfer to a closed port frees one now. */
function free(buffer: ArrayBuffer): void {
  if (!nowhere) {
    nowhere = new MessageChannel().port1;
    nowhere.close();
  }
  nowhere.postMessage(undefined, [buffer]);
}
