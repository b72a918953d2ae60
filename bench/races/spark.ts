// One large job on Spark, against the same job in one process. It is apart from the races, as it needs Java and Python.
import { createHash } from 'node:crypto';
import { createReadStream, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { installSpark, LOCAL_CLUSTER } from '../../test/interop/install-spark.ts';
import { HITS_COLUMNS } from '../data/hits-schema.ts';
import { pigpipe } from './contestants.ts';
import { describeHardware } from './environment.ts';
import { type HitsJob, onHits } from './hits-races.ts';
import { parseOptions } from './options.ts';
import { loadTsv, scriptJob } from './pig-script.ts';
import { reportFailure, runRaces } from './run-races.ts';

const STATEMENTS = `
pages = FOREACH (GROUP hits BY url) GENERATE group AS url, COUNT_STAR(hits) AS hits, SUM(hits.bytes) AS bytes;
joined = JOIN (FOREACH hits GENERATE ts, url, ms) BY url, pages BY url;
slow = FOREACH (FILTER joined BY ms > 100) GENERATE ts, pages::url AS url, ms, hits, bytes;
result = ORDER slow BY hits DESC, url, ts, ms;`;

const job: HitsJob = {
  name: 'group, join and order',
  targets: {},
  prepare(input, { scratchDirectory }) {
    const [local, cluster] = ['local', 'spark'].map((name) => {
      mkdirSync(join(scratchDirectory, name));
      return scriptJob(`hits = ${loadTsv(input, HITS_COLUMNS)};${STATEMENTS}`, join(scratchDirectory, name));
    });
    const conf = Object.entries(LOCAL_CLUSTER.conf).flatMap(([name, value]) => ['--conf', `${name}=${value}`]);
    const flags = ['--engine', 'spark', '--master', LOCAL_CLUSTER.master, ...conf];
    return {
      ours: pigpipe([...cluster.commandLine, ...flags], { output: cluster.output }),
      peers: [pigpipe(local.commandLine, { output: local.output })],
      async check() {
        if ((await digestOf(cluster.output)) !== (await digestOf(local.output))) throw new Error('The outputs differ.');
      },
    };
  },
};

async function digestOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

async function main(): Promise<void> {
  const options = parseOptions();
  Object.assign(process.env, installSpark());
  for (const { race, ours, peers } of await runRaces([onHits(job)], options)) {
    console.log(`${race.name}, ${options.rowCount.toLocaleString('en-US')} rows; ${describeHardware()}.`);
    console.log(
      `${ours.seconds.toFixed(1)} s on Spark's ${LOCAL_CLUSTER.master}, ${peers[0].seconds.toFixed(1)} s locally.`,
    );
  }
}

await main().catch(reportFailure);
