import { MessageChannel, type MessagePort } from 'node:worker_threads';

let nowhere: MessagePort | undefined;

/**
 * Frees a buffer that nobody else holds. The collector would let tens of megabytes of them pile up, and go over the
 * whole heap each time. A transfer to a closed port frees one at once.
 */
export function freeBuffer(buffer: ArrayBufferLike): void {
  if (!nowhere) {
    nowhere = new MessageChannel().port1;
    nowhere.close();
  }
  nowhere.postMessage(undefined, [buffer as ArrayBuffer]);
}

/** The same for bytes, if they are all of their buffer. */
export function freeBytes({ buffer, length }: Uint8Array): void {
  if (length === buffer.byteLength) freeBuffer(buffer);
}
