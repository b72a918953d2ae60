// Stores the server errors of a log as Parquet, and prints the first three.
// Usage: npx tsx examples/server-errors.ts examples/access.log errors.parquet
import { load, logFormat } from 'pigpipe';

const [log, output] = process.argv.slice(2);

const errors = load(log, { using: logFormat('combined') })
  .filter((r) => r.status.gte(500))
  .foreach((r) => ({ time: r.time, url: r.url, kilobytes: r.bytes.cast('double').div(1024) }));

const { inputs, outputs } = await errors.store(output);
console.log(`${outputs[0].rows} of ${inputs[0].rows} requests failed.`);

for await (const { time, url } of errors.limit(3)) console.log(time?.toISOString(), url);
