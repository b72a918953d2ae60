// An HTTP service that takes an uploaded access log, plain or compressed, and answers with Parquet as it reads.
// Usage: npx tsx examples/log-service.ts 8080
//        curl --data-binary @examples/access.log http://127.0.0.1:8080 -o access.parquet
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { load, logFormat, PigpipeError, parquet } from 'pigpipe';

async function convert(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const bytes = load(request, { using: logFormat('combined') }).toReadable({
    using: parquet({ compression: 'zstd' }),
    strict: true,
    limits: { recordBytes: '1MB' },
    signal: AbortSignal.timeout(10 * 60_000),
  });
  // Until there are bytes to send, a failure can still have a status. After that, it cuts the response short.
  await once(bytes, 'readable');
  response.writeHead(200, { 'content-type': 'application/vnd.apache.parquet' });
  await pipeline(bytes, response);
}

function fail(error: unknown, response: ServerResponse): void {
  const isBadUpload = error instanceof PigpipeError && ['BAD_INPUT', 'LIMIT_EXCEEDED'].includes(error.code);
  if (!isBadUpload) console.error(error);
  if (response.headersSent) return;
  response.writeHead(isBadUpload ? 400 : 500, { 'content-type': 'text/plain; charset=utf-8', connection: 'close' });
  response.end(isBadUpload ? `${error.message}\n` : 'The conversion failed.\n');
}

const server = createServer((request, response) => {
  if (request.method === 'POST') convert(request, response).catch((error) => fail(error, response));
  else response.writeHead(405, { allow: 'POST' }).end();
});

server.listen(Number(process.argv[2] ?? 8080), '127.0.0.1', () => {
  console.log(`POST a log to http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
