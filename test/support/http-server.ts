import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, vi } from 'vitest';

/** A server on loopback, until the test ends. */
export async function serve(handle) {
  const [requests, sockets] = [[], new Set()];
  const server = createServer((request, response) => {
    requests.push(request);
    handle(request, response);
  });
  // It is for the client to close its connections.
  server.keepAliveTimeout = 0;
  server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    expectClosed: () => vi.waitFor(() => expect(sockets.size).toBe(0), 3000),
  };
}

/** Starts the answer to a request that may be for a range, and gives its body. */
export function startRange(request, response, contents, headers = {}) {
  const bytes = Buffer.from(contents);
  const [, first, last] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '') ?? [];
  const body = first ? bytes.subarray(Number(first), Number(last) + 1) : bytes;
  const range = body.length > 0 ? `${first}-${Number(first) + body.length - 1}` : '*';
  response.writeHead(first ? (body.length > 0 ? 206 : 416) : 200, {
    'content-length': body.length,
    ...(first && { 'content-range': `bytes ${range}/${bytes.length}` }),
    ...headers,
  });
  return body;
}
