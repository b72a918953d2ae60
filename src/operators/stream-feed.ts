import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/**
 * Writes items in the background and then ends the stream. A failure of the items aborts `stop`. One of the stream is
 * for whoever reads its other end to judge: a command such as `head` may well want no more.
 */
export function feed(items: AsyncIterable<unknown>, target: Writable, stop: AbortController): void {
  async function* watched(): AsyncGenerator<unknown> {
    try {
      for await (const item of items) {
        if (target.destroyed) return;
        yield item;
      }
    } catch (error) {
      stop.abort(error);
      throw error;
    }
  }
  pipeline(watched(), target).catch(() => {});
}
