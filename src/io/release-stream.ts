import type { Readable } from 'node:stream';

export function isServerRequest(stream: Readable): boolean {
  return 'httpVersion' in stream && 'method' in stream && Boolean(stream.method);
}

/** Comparing with process.stdin would open it. */
export function isStdin(stream: object): boolean {
  return 'fd' in stream && stream.fd === 0;
}

/** Destroys a stream whose data is no longer wanted. A server's request keeps its connection, for the response. */
export function releaseStream(stream: Readable): void {
  // As Node's own `pipeline` does it.
  if (isServerRequest(stream) && Object.hasOwn(stream, 'socket')) Object.assign(stream, { socket: null });
  stream.destroy();
}
