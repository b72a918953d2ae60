import { Bench } from 'tinybench';
import { operatorComparisons } from './operators.ts';
import { parquetComparisons } from './parquet.ts';
import { rowComparisons } from './rows.ts';
import { ROW_COUNT } from './sample.ts';
import { textComparisons } from './text.ts';

console.log('| work | pigpipe | peer | time over the peer |\n| --- | --- | --- | --- |');
for (const { name, peerName, ours, peer, check } of [
  ...textComparisons,
  ...parquetComparisons,
  ...operatorComparisons,
  ...rowComparisons,
]) {
  await check();
  const bench = new Bench({ time: 1000, iterations: 20, warmupTime: 500, throws: true })
    .add('ours', ours)
    .add('peer', peer);
  const [oursMs, peerMs] = (await bench.run()).map(({ result }) =>
    'latency' in result ? result.latency.p50 : Number.NaN,
  );
  console.log(
    `| ${name} | ${oursMs.toFixed(2)} ms | ${peerName}, ${peerMs.toFixed(2)} ms | ${(oursMs / peerMs).toFixed(2)} |`,
  );
}
console.log(`\n${ROW_COUNT.toLocaleString('en-US')} rows in memory, on one thread; median times.\n`);
