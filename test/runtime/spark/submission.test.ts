// A script in the place of spark-submit shows what it is given, and fails or hangs as Spark may.
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { load, spark } from '../../../src/index.ts';
import { frameHeader, framesOf } from '../../../src/runtime/spark/frames.ts';
import { pigpipe } from '../../support/command.ts';
import { inDirectory } from '../../support/files.ts';
import { expectNothingLeft } from '../../support/leftovers.ts';
import { collector } from '../../support/streams.ts';

function withSparkSubmit(ending) {
  const script = `#!/bin/sh\nprintf '%s\\n' "$@" > words.partial; mv words.partial words\n${ending}\n`;
  vi.stubEnv('SPARK_HOME', inDirectory({ 'a.tsv': '1\n', 'bin/spark-submit': script }));
  chmodSync('bin/spark-submit', 0o755);
}
const words = () => readFileSync('words', 'utf8').split('\n');

afterEach(() => vi.unstubAllEnvs());

test('the options are words of their own, and a failure to start says what Spark said', async () => {
  withSparkSubmit("echo 'Could not parse Master URL' >&2; exit 3");
  const engine = spark({ master: 'a b', conf: { 'spark.app.name': '$(touch made); "x"' } });
  await expect(load('a.tsv').store('out', { engine })).rejects.toMatchObject({
    code: 'WORKER_FAILED',
    message: 'spark-submit ended with status 3.\n  Could not parse Master URL',
  });
  const given = ['--master', 'a b', '--deploy-mode', 'client', '--conf', 'spark.app.name=$(touch made); "x"'];
  expect(words().slice(0, 6)).toEqual(given);
  expect(['made', 'out', dirname(words()[6])].filter(existsSync)).toEqual([]);
  expectNothingLeft();
});

test('a wait for executors is reported, and an abort ends it', async () => {
  withSparkSubmit("echo 'WARN Initial job has not accepted any resources; check'; sleep 60");
  const stderr = collector();
  const controller = new AbortController();
  const running = load('a.tsv').store('out', { engine: spark(), stderr, signal: controller.signal });
  await vi.waitUntil(() => stderr.text(), { timeout: 30_000 });
  expect(stderr.text()).toBe('Spark: Initial job has not accepted any resources; check\n');
  controller.abort(new Error('enough'));
  await expect(running).rejects.toThrow('enough');
  expectNothingLeft();
});

test('without Spark, the error says what to install', async () => {
  vi.stubEnv('SPARK_HOME', inDirectory({ 'a.tsv': '1\n' }));
  await expect(load('a.tsv').toArray({ engine: spark() })).rejects.toThrow('pip install pyspark');
});

test("the command takes Pig's -x spark with its properties, and refuses a master without an engine", () => {
  withSparkSubmit('exit 1');
  const flags = ['-x', 'spark', '--master', 'yarn', '-Dspark.a=1', '-Dother=2', '--conf', 'spark.b=2=3'];
  expect(pigpipe([...flags, '-e', "a = LOAD 'a.tsv'; DUMP a"]).status).toBe(1);
  expect(words().slice(0, 8).join(' ')).toBe('--master yarn --deploy-mode client --conf spark.a=1 --conf spark.b=2=3');
  expect(pigpipe(['convert', 'a.tsv', 'b.csv', '--master', 'yarn'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Add --engine spark'),
  });
});

test.each([1, 5, 100])('frames are read from chunks of %i bytes', async (size) => {
  const frames = ['one', '', 'a longer one', ''].map((text, index) => ({ tag: index - 2, bytes: Buffer.from(text) }));
  const all = Buffer.concat(frames.flatMap(({ tag, bytes }) => [frameHeader(tag, bytes.length), bytes]));
  const chunks = Array.from({ length: Math.ceil(all.length / size) }, (_, n) => all.subarray(n * size, (n + 1) * size));
  const found = [];
  for await (const frame of framesOf(chunks)) found.push(frame);
  expect(found).toEqual(frames);
});
