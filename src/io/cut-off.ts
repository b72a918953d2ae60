import { Duplex, finished, type Readable, Transform } from 'node:stream';
import { isServerRequest } from './release-stream.ts';

/** The method of a stream that can end its own output early. */
export const END_EARLY = Symbol('end early');

/**
 * Stops a stream that is piped to one that wants no more, and so on upstream, as `head` does in a shell. One that
 * cannot be stopped flows on to its end. `ownReaders` is how many of its `data` listeners are the caller's.
 */
export function cutOff(source: Readable, ownReaders = 1): void {
  if (source.readableEnded || source.destroyed) return;
  source.resume();
  if (source.listenerCount('data') > ownReaders || isServerRequest(source)) return;
  if (END_EARLY in source) (source[END_EARLY] as () => void)();
  else if (source instanceof Transform && source.writable) cutOffTransform(source);
  // The output may be going to this very socket.
  else if (source instanceof Duplex && source.writable) finished(source, { readable: false }, () => endNow(source));
  else endNow(source);
}

/** `pipeline` fails if a stream is destroyed before its `end`, and Node has no call that brings that forward. */
function endNow(source: Readable): void {
  if (source.readableEnded || source.destroyed) return;
  source.emit('end');
  source.destroy();
}

function cutOffTransform(transform: Transform): void {
  if (transform.listenerCount('unpipe') === 0) {
    // Whoever waits for `drain`, as `pipeline` does for an iterator, cannot be told to stop.
    if (transform.listenerCount('drain') === 0) endNow(transform);
    return;
  }
  transform.emit('end');
  // A pipe lets go at `finish`, and only then says where it comes from.
  const sources: Readable[] = [];
  transform.on('unpipe', (source) => sources.push(source)).emit('finish');
  for (const source of sources) {
    // Before it is told to end, which would have it complain of the data that is missing.
    source.prependOnceListener('end', () => transform.destroy());
    cutOff(source, 0);
  }
}
