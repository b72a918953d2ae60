import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { MessagePort, Worker } from 'node:worker_threads';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { load } from '../../src/index.ts';
import { EXAMPLE_LOG, inDirectory, ROOT } from '../support/files.ts';
import { SAMPLE_SCHEMA, sampleText } from '../support/sample-table.ts';
import { read, stored, threaded } from '../support/streams.ts';

const numbers = (from, to) => Array.from({ length: to - from }, (_, index) => `${from + index}\n`).join('');

test('a small input talks to no worker, and a large one does', async () => {
  inDirectory({ large: '1234567\n'.repeat(4_000_000) });
  const sent = vi.spyOn(Worker.prototype, 'postMessage');
  await stored(load(EXAMPLE_LOG), 'parquet', { threads: 2 });
  await stored(load('large', { schema: 'n:int' }).limit(5), 'pig', { threads: 2 });
  await stored(load('large', { schema: 'n:int' }), 'parquet', { threads: 1 });
  expect(sent).not.toHaveBeenCalled();
  const { outputs } = await stored(load('large', { schema: 'n:int' }), 'parquet', { threads: 2 });
  expect([sent.mock.calls.length, outputs[0].rows]).toEqual([1, 4_000_000]);
  sent.mockRestore();
});

test.each([
  ['every column', (relation) => relation],
  [
    'a filter',
    (relation) => relation.filter((r) => r.flag.and(r.city.neq('oslo'))).foreach('at', 'raw', 'big', 'ratio'),
  ],
  [
    'a limit in the middle',
    (relation) =>
      relation
        .filter((r) => r.flag)
        .limit(300)
        .filter((r) => r.wide.gt(3)),
  ],
  ['no column', (relation) => relation.foreach(() => ({ one: 1 }))],
])('threads change nothing for %s', async (_, steps) => {
  inDirectory({ in: sampleText(2000) });
  const relation = steps(load('in', { schema: SAMPLE_SCHEMA }));
  const alone = await stored(relation, 'tsv', { threads: 1 });
  const shared = await stored(relation, 'tsv', threaded(9000));
  expect([alone.threads, shared.threads]).toEqual([1, 3]);
  expect([shared.text, shared.outputs]).toEqual([alone.text, alone.outputs]);
  expect(await relation.toArray(threaded(9000))).toEqual(await relation.toArray({ threads: 1 }));
});

test.each([
  ['a key that is read back', (relation) => relation.order('city', 'wide')],
  ['a descending key', (relation) => relation.order(['city', 'desc'], 'at')],
])('the threads that unpack a sort by %s write what one thread does', async (_, steps) => {
  inDirectory({ in: sampleText(4000) });
  const relation = steps(load('in', { schema: SAMPLE_SCHEMA }));
  const alone = await stored(relation, 'tsv', { threads: 1 });
  const options = threaded(9000);
  const shared = await stored(relation, 'tsv', { ...options, tuning: { ...options.tuning, batchRows: 300 } });
  expect([shared.text, shared.outputs[0].rows]).toEqual([alone.text, 4000]);
});

test('small, large and compressed files keep their order', async () => {
  inDirectory({
    a: numbers(0, 3),
    b: numbers(3, 5),
    c: numbers(5, 900),
    d: '',
    e: gzipSync(numbers(900, 990)),
    f: numbers(990, 999),
  });
  expect((await stored(load('.', { schema: 'n:int' }), 'pig', threaded(200))).text).toBe(numbers(0, 999));
});

test('an error on any thread reaches the caller with its code', async () => {
  const files = Object.fromEntries([...'abcdef'].map((name) => [name, gzipSync(numbers(0, 500))]));
  inDirectory(files);
  for (const [name, bytes] of Object.entries(files)) {
    writeFileSync(name, bytes.subarray(0, -5));
    await expect(read(load('.', { using: 'pig' }), threaded(100))).rejects.toMatchObject({
      code: 'BAD_INPUT',
      message: expect.stringContaining(`"${name}"`),
    });
    writeFileSync(name, bytes);
  }
});

test('a stalled sink stops the threads from reading on', async () => {
  inDirectory(Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`f${index + 10}`, numbers(0, 100)])));
  const stalled = new Writable({
    highWaterMark: 1,
    write: (_chunk, _encoding, done) =>
      sleep(existsSync('f69') ? 300 : 0).then(() => done(rmSync('f69', { force: true }))),
  });
  await expect(load('.', { using: 'pig' }).store(stalled, threaded(100))).rejects.toMatchObject({
    code: 'INPUT_NOT_FOUND',
  });
});

test('a worker that dies fails the run, and the next run gets a new one', async () => {
  inDirectory({ in: numbers(0, 200_000) });
  const relation = load('in', { schema: 'n:int' });
  const connected = vi.spyOn(Worker.prototype, 'postMessage');
  const { postMessage } = MessagePort.prototype;
  let ending: unknown;
  // The worker dies in place of getting its tasks; one that died idle would do no harm.
  vi.spyOn(MessagePort.prototype, 'postMessage').mockImplementation(function (message, transfers) {
    if (message?.kind === 'task') ending ??= connected.mock.contexts[0].terminate();
    else postMessage.call(this, message, transfers);
  });
  await expect(relation.toArray(threaded(1000, 2))).rejects.toMatchObject({ code: 'WORKER_FAILED' });
  vi.restoreAllMocks();
  await ending;
  expect(await stored(relation, 'pig', threaded(100_000, 2))).toMatchObject({ text: numbers(0, 200_000), threads: 2 });
});

test('an idle worker is retired, and the next run gets a new one', async () => {
  inDirectory({ in: numbers(0, 5000) });
  const run = () => stored(load('in', { using: 'pig' }), 'pig', threaded(1000, 2));
  const connected = vi.spyOn(Worker.prototype, 'postMessage');
  await run();
  await once(connected.mock.contexts[0], 'exit');
  connected.mockRestore();
  expect(await run()).toMatchObject({ text: numbers(0, 5000), threads: 2 });
});

test.runIf(process.platform === 'linux')(
  'many runs at once, some given up, are right and leave no file open',
  async () => {
    const directory = inDirectory({ in: numbers(0, 5000) });
    const relation = load('in', { schema: 'n:int' });
    const runs = Array.from({ length: 30 }, async (_, index) => {
      let sum = 0;
      for await (const { n } of relation.rows(threaded(900))) {
        if (index % 2 && n === 1000) break;
        sum += n;
      }
      return sum;
    });
    expect(new Set(await Promise.all(runs))).toEqual(new Set([12_497_500, 499_500]));
    const open = readdirSync('/proc/self/fd').filter(
      (fd) => existsSync(`/proc/self/fd/${fd}`) && readlinkSync(`/proc/self/fd/${fd}`).startsWith(directory),
    );
    expect(open).toEqual([]);
  },
);

test('in a bundle, where no worker can start, the calling thread does the work', async () => {
  inDirectory({ in: numbers(0, 5000) });
  const contents = `import { load } from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
    const { threads, outputs } = await load('in', { schema: 'n:int' }).store('out.parquet', ${JSON.stringify(threaded(900))});
    console.log(threads, outputs[0].rows);`;
  await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile: join(process.cwd(), 'bundle.mjs'),
  });
  expect(execFileSync(process.execPath, ['bundle.mjs'], { encoding: 'utf8' })).toBe('1 5000\n');
});

test('everyWarning tells of each warning, in order, and the statistics still keep five', async () => {
  inDirectory({ in: '1\nx\n'.repeat(3000) });
  const lines = [];
  const options = { ...threaded(1000), everyWarning: true, onWarning: ({ line }) => lines.push(line) };
  const { warnings, threads } = await stored(load('in', { using: 'pig', schema: 'n:int' }), 'pig', options);
  expect(lines).toEqual(Array.from({ length: 3000 }, (_, index) => 2 * index + 2));
  expect([warnings[0].count, warnings[0].examples.length, threads > 1]).toEqual([3000, 5, true]);
});
