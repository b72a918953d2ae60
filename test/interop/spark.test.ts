// Spark takes many seconds to start, so each test asks much of one application.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { compileScript, load, register, spark } from '../../src/index.ts';
import { sharingCluster } from '../../src/runtime/spark/engine.ts';
import { comparable, expectSameResults, filesOf, scriptInto } from '../runtime/spark/every-operator.ts';
import { startPigpipe } from '../support/command.ts';
import { inDirectory } from '../support/files.ts';
import { stored } from '../support/streams.ts';
import { installSpark, LOCAL_CLUSTER } from './install-spark.ts';
import { startS3 } from './s3-server.ts';

const WAITING = { timeout: 400_000, interval: 200 };
const hits = load('hits.tsv', { schema: 'id:int, user:chararray, ms:long' });

beforeAll(() => void Object.assign(process.env, installSpark()), 1_200_000);

/** `stall` holds up the first task that gets far enough, and says which process that is. `crash` ends the first. */
const troubleIn = (directory) => `import { existsSync, renameSync, writeFileSync } from 'node:fs';
  const mark = ${JSON.stringify(join(directory, 'stalled'))};
  function isFirst(id, name) {
    if (id !== 1000 || existsSync(mark + name)) return false;
    writeFileSync(mark + '.partial', String(process.pid));
    renameSync(mark + '.partial', mark + name);
    return true;
  }
  export const stall = { returns: 'int', perRow(id) {
    if (isFirst(id, '')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400_000);
    return id;
  } };
  export const crash = { returns: 'int', perRow: (id) => (isFirst(id, '-crash') ? process.exit(0) : id) };
  export const chatter = { returns: 'int', perRow: (id) => (console.log(id), id) };`;

function inDirectoryWithTrouble() {
  writeFileSync('trouble.mjs', troubleIn(inDirectory(filesOf(4000))));
}

function processes() {
  const listing = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' });
  const found = [...listing.matchAll(/^ *(\d+) +(\d+) +(\S+) +(.*)$/gm)].filter(([, , , state]) => state[0] !== 'Z');
  return new Map(found.map(([, pid, parent, , command]) => [Number(pid), { parent: Number(parent), command }]));
}

/** The stalled task and the processes above it, up to one that this test started. */
async function stalledUnder(ancestor) {
  await vi.waitUntil(() => existsSync('stalled'), WAITING);
  const [all, line] = [processes(), []];
  for (let pid = Number(readFileSync('stalled', 'utf8')); pid !== ancestor; pid = all.get(pid).parent) {
    line.push({ pid, ...all.get(pid) });
  }
  return line;
}

const expectToEnd = (line) => vi.waitUntil(() => line.every(({ pid }) => !processes().has(pid)), WAITING);

test('every operator gives the local result, though an executor is killed in mid-job', async () => {
  inDirectoryWithTrouble();
  const run = async (script, options) =>
    (await compileScript(script, { allow: ['commands', 'register'] })).run(options);
  // It stalls while a part file is written, and after the shuffles that the other outputs share.
  const stalling = scriptInto('cluster').replace(
    /STORE sorted INTO/,
    "REGISTER 'trouble.mjs'; late = FILTER sorted BY stall(id) >= 0; STORE late INTO",
  );
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  const tuning = { taskBytes: 1000, batchRows: 256 };
  const running = run(stalling, { engine: spark(LOCAL_CLUSTER), tuning, signal: controller.signal });
  const line = await Promise.race([stalledUnder(process.pid), running]);
  process.kill(line.find(({ command }) => command.includes('CoarseGrainedExecutorBackend')).pid, 'SIGKILL');

  expect(comparable(await running)).toEqual(comparable(await run(scriptInto('local'))));
  expectSameResults('cluster', 'local');
  await expectToEnd(line);
});

test('rows, warnings and errors come back, a task that dies is tried again, and an abort ends it all', async () => {
  inDirectoryWithTrouble();
  const { chatter, crash, stall } = await register('trouble.mjs');
  const engine = spark({ ...LOCAL_CLUSTER, conf: { ...LOCAL_CLUSTER.conf, 'spark.executorEnv.TZ': 'Asia/Tokyo' } });
  await sharingCluster({ engine, tuning: { taskBytes: 1000 } }, async (options) => {
    const noisy = hits.filter((r) => chatter(crash(r.id)).gte(0));
    expect(await noisy.toArray(options)).toEqual(await hits.toArray());
    expect(existsSync('stalled-crash')).toBe(true);

    const miscast = load('hits.tsv', { schema: 'id:int, user:int, ms:long' });
    expect(comparable(await stored(miscast, 'csv', options))).toEqual(comparable(await stored(miscast, 'csv')));

    writeFileSync('times.tsv', '2026-01-31T12:00:00\n');
    const times = load('times.tsv', { schema: 'time:datetime' });
    expect(await times.toArray(options)).toEqual([{ time: new Date('2026-01-31T12:00:00Z') }]);

    const failing = hits.assert((r) => r.id.lt(3000), 'too large');
    const { code, message } = await failing.toArray().catch((error) => error);
    await expect(failing.store('failed', options)).rejects.toMatchObject({ code, message });

    const controller = new AbortController();
    onTestFinished(() => controller.abort());
    const running = hits.filter((r) => stall(r.id).gte(0)).store('aborted', { ...options, signal: controller.signal });
    const line = await Promise.race([stalledUnder(process.pid), running]);
    controller.abort(new Error('enough'));
    await expect(running).rejects.toThrow('enough');
    await expectToEnd(line);
  });
  expect(readdirSync('.').filter((name) => /failed|aborted/.test(name))).toEqual([]);
});

test('the command reads and writes S3, and gives the error of an executor that lacks an input', async () => {
  inDirectoryWithTrouble();
  const s3 = await startS3();
  onTestFinished(s3.stop);
  await s3.put('data', { 'hits.tsv': readFileSync('hits.tsv') });
  const script = `REGISTER 'trouble.mjs'; a = LOAD 's3://data/hits.tsv' AS (id:int);
    b = FOREACH (ORDER a BY id DESC PARALLEL 2) GENERATE crash(id); STORE b INTO 's3://data/out'; exec;
    gone = STREAM (LOAD 'users.tsv') THROUGH \`rm users.tsv; echo 1\` AS (n:int);
    c = FOREACH (LOAD 'users.tsv') GENERATE gone.n; DUMP c;`;
  const conf = Object.entries(LOCAL_CLUSTER.conf).flatMap(([name, value]) => ['--conf', `${name}=${value}`]);
  const child = startPigpipe(['run', '--engine', 'spark', '--master', LOCAL_CLUSTER.master, ...conf, '-e', script]);
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/users\.tsv.*Every executor must/) });

  const { Contents } = await s3.client.listObjectsV2({ Bucket: 'data', Prefix: 'out/' });
  expect(Contents.map(({ Key }) => Key)).toEqual(['out/_SUCCESS', 'out/part-r-00000', 'out/part-r-00001']);
  expect((await s3.client.listMultipartUploads({ Bucket: 'data' })).Uploads).toBeUndefined();
  const rows = await load('s3://data/out', { schema: 'id:int' }).toArray();
  expect(rows).toEqual(Array.from({ length: 4000 }, (_, row) => ({ id: 3999 - row })));
});
