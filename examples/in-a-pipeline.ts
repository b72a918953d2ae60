// Turns a log on stdin into CSV on stdout, as one Transform in an ordinary pipeline.
// Usage: npx tsx examples/in-a-pipeline.ts < examples/access.log
import { pipeline } from 'node:stream/promises';
import { csv, input, logFormat } from 'pigpipe';

const notFound = input({ using: logFormat('combined') })
  .filter((r) => r.status.eq(404))
  .foreach('url', 'referrer');

await pipeline(process.stdin, notFound.toTransform({ using: csv() }), process.stdout);
