import { once } from 'node:events';
import { createReadStream, readFileSync } from 'node:fs';
import { PassThrough, Readable, Transform, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { input, load, logFormat, parquet } from '../../src/index.ts';
import { collect } from '../../src/io/waiting.ts';
import { EXAMPLE_LOG } from '../support/files.ts';
import { collector, endless, stored } from '../support/streams.ts';

const NUMBERS = { schema: 'n:int', using: 'pig' };
const failures = (relation) => relation.filter((r) => r.status.gte(500)).foreach('time', 'url');

test('a Transform in a pipeline gives the bytes that a store does, and its statistics', async () => {
  const transform = failures(input({ using: logFormat('combined') })).toTransform({ using: parquet() });
  const [output, reported] = [collector(), once(transform, 'statistics')];
  expect(transform).toBeInstanceOf(Transform);
  await pipeline(createReadStream(EXAMPLE_LOG, { highWaterMark: 777 }), transform, output);
  expect(output.bytes()).toEqual((await stored(failures(load(EXAMPLE_LOG)), parquet())).bytes);
  expect((await reported)[0]).toMatchObject({
    inputs: [{ rows: 1000, bytes: readFileSync(EXAMPLE_LOG).length }],
    outputs: [{ rows: 27 }],
  });
});

test('a Transform gives rows or batches, and recognises its input', async () => {
  const run = (options) => pipeline(createReadStream(EXAMPLE_LOG), failures(input()).toTransform(options), collect);
  expect(await run()).toEqual(await failures(load(EXAMPLE_LOG)).toArray());
  expect((await run({ as: 'batches' })).reduce((sum, { numRows }) => sum + numRows, 0)).toBe(27);
});

test('a Transform with no input still writes its header', async () => {
  const output = collector();
  await pipeline(Readable.from([]), input(NUMBERS).toTransform({ using: 'csv' }), output);
  expect(output.text()).toBe('n\n');
});

test('a limit in a Transform ends the output early, and the pipeline cleanly', async () => {
  const limited = () => input().limit(2).foreach('status');
  const output = collector();
  await pipeline(
    createReadStream(EXAMPLE_LOG, { highWaterMark: 500 }),
    limited().toTransform({ using: 'pig' }),
    output,
  );
  expect(output.text()).toBe('200\n200\n');
  expect(
    await pipeline(createReadStream(EXAMPLE_LOG, { highWaterMark: 500 }), limited().toTransform(), collect),
  ).toHaveLength(2);
});

test("a Transform's errors reach the pipeline", async () => {
  const wrong = input().foreach('stauts').toTransform();
  await expect(pipeline(createReadStream(EXAMPLE_LOG), wrong, collect)).rejects.toMatchObject({ code: 'BAD_NAME' });
});

test('a row comes out while the input is still open, and a break lets go of it', async () => {
  const live = new PassThrough();
  live.write('7\n');
  for await (const row of load(live, { schema: 'n:int' })) {
    expect(row).toEqual({ n: 7 });
    break;
  }
  expect(live.destroyed).toBe(true);
});

test('a satisfied limit lets go of an endless input', async () => {
  const stream = endless();
  expect(
    await load(stream, NUMBERS)
      .filter((r) => r.n.eq(1))
      .limit(2)
      .toArray(),
  ).toHaveLength(2);
  expect(stream.destroyed).toBe(true);
});

test.each([
  ['store', (source, sink, signal) => load(source, NUMBERS).store(sink, { signal })],
  [
    'a Transform',
    (source, sink, signal) => pipeline(source, input(NUMBERS).toTransform({ using: 'pig', signal }), sink),
  ],
])('with %s, a stalled sink stops the reading, and an abort ends the run', async (_, run) => {
  const [source, stop, reason] = [endless(), new AbortController(), new Error('enough')];
  const running = run(source, new Writable({ write() {} }), stop.signal);
  await sleep(500);
  expect(source.chunks).toBeLessThan(100);
  stop.abort(reason);
  await expect(running).rejects.toBe(reason);
  expect(source.destroyed).toBe(true);
});

test('an abort ends a run whose input is idle', async () => {
  const idle = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
  await expect(load(idle).toArray({ signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('the very error of an input or an output reaches the caller', async () => {
  const error = new Error('broken');
  await expect(load(new PassThrough().destroy(error)).toArray()).rejects.toBe(error);
  const source = endless();
  await expect(
    load(source, NUMBERS).store(new Writable({ write: (_chunk, _encoding, done) => done(error) })),
  ).rejects.toBe(error);
  expect(source.destroyed).toBe(true);
});

test('timers run during one large chunk', async () => {
  let ticks = 0;
  const timer = setInterval(() => ticks++, 0);
  await stored(load(Readable.from([Buffer.alloc(20_000_000, '1\n')]), NUMBERS), 'parquet');
  clearInterval(timer);
  expect(ticks).toBeGreaterThan(10);
});

test('a signal that has aborted already still lets go of the input', async () => {
  const [source, reason] = [new PassThrough(), new Error('too late')];
  await expect(load(source).toArray({ signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  expect(source.destroyed).toBe(true);
});
