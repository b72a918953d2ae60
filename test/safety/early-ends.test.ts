import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { from, input, load, operators } from '../../src/index.ts';
import { collect } from '../../src/io/waiting.ts';
import { inDirectory } from '../support/files.ts';
import { collectGarbage, expectNothingLeft, openFiles } from '../support/leftovers.ts';
import { collector, endless, expectToStall } from '../support/streams.ts';

const NUMBERS = { schema: 'n:int', using: 'pig' };
const firstTwo = () => input(NUMBERS).limit(2).toTransform({ using: 'pig' });
const idle = () => new PassThrough().on('error', () => {});
const rowsIn = (batches) => batches.reduce((sum, { numRows }) => sum + numRows, 0);

describe('a Transform whose limit is satisfied', () => {
  test.each([
    ['an endless stream', () => [endless()]],
    ['an idle stream', () => [Object.assign(idle(), { wrote: true })]],
    ['a file', () => [createReadStream('in')]],
    ['a chain', () => [endless(), createGzip(), createGunzip(), new PassThrough()]],
    [
      'other relations',
      () => [load(endless(), NUMBERS).toReadable({ using: 'pig' }), input(NUMBERS).toTransform({ using: 'pig' })],
    ],
  ])('releases %s, and the pipeline succeeds', async (_, upstream) => {
    inDirectory({ in: '1\n'.repeat(5_000_000) });
    const [streams, output] = [upstream(), collector()];
    if (streams[0].wrote) streams[0].write('1\n1\n1\n');
    await pipeline(...streams, firstTwo(), output);
    expect(output.text()).toBe('1\n1\n');
    await expect.poll(() => streams.every((stream) => stream.closed)).toBe(true);
    expect(streams[0].bytesRead ?? 0).toBeLessThan(10_000_000);
    expectNothingLeft();
  });

  test('leaves a stream to its other reader', async () => {
    const [source, copy] = [Readable.from(Array(100).fill('1\n'.repeat(50_000))), collector()];
    await Promise.all([pipeline(source, copy), pipeline(source, new PassThrough(), firstTwo(), collector())]);
    expect(copy.bytes().length).toBe(10_000_000);
  });

  test.each([[0], [1]])('discards what an iterator gives through %i streams, and lets timers run', async (count) => {
    let isOver = false;
    function* chunks() {
      while (!isOver) yield '1\n'.repeat(1000);
    }
    const output = collector().on('finish', () => setTimeout(() => (isOver = true), 10));
    await pipeline(chunks(), ...Array.from({ length: count }, () => new PassThrough()), firstTwo(), output);
    expect(output.text()).toBe('1\n1\n');
  });
});

test.each([
  ['a Transform', (request, response) => pipeline(request, firstTwo(), response)],
  ['a store', (request, response) => load(request, NUMBERS).limit(2).store(response)],
  [
    'a failure',
    (request, response) =>
      load(request, NUMBERS)
        .foreach('m')
        .toArray()
        .catch(() => response.end('1\n1\n')),
  ],
])("after %s has let go of a server's request, the response gets through", async (_, answer) => {
  const server = createServer(answer).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const body = idle();
  body.write('1\n1\n1\n');
  const url = `http://127.0.0.1:${server.address().port}`;
  const response = await fetch(url, { method: 'POST', body, duplex: 'half' });
  expect(await response.text()).toBe('1\n1\n');
  body.end();
});

test.each([undefined, new Error('gone')])(
  'destroying a Readable made from a relation lets go of idle input (%s)',
  async (error) => {
    const source = idle();
    source.write('1\n');
    const readable = Readable.from(load(source, NUMBERS)).on('error', () => {});
    await once(readable, 'data');
    await sleep(20);
    await new Promise((resolve) => readable.destroy(error).on('close', resolve));
    expect(source.destroyed).toBe(true);
  },
);

test.each([
  ['threads', (relation) => relation.toArray({ threads: 0 })],
  ['limits', (relation) => relation.toArray({ limits: { column: 1 } })],
  ['a path', (relation) => relation.store('')],
  ['memory', (relation) => collect(relation.toReadable({ memory: 1 }))],
])('a mistake in %s lets go of the input', async (_, run) => {
  const source = idle();
  await expect(run(load(source, NUMBERS))).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  expect(source.destroyed).toBe(true);
});

test('a run whose generator is dropped ends when that is collected', async () => {
  inDirectory({ in: '1\n2\n' });
  expect((await load('in', NUMBERS).rows().next()).value).toEqual({ n: 1 });
  expect(openFiles()).toHaveLength(process.platform === 'linux' ? 1 : 0);
  const onWarning = vi.fn();
  process.on('warning', onWarning);
  onTestFinished(() => void process.off('warning', onWarning));
  await vi.waitFor(() => {
    collectGarbage();
    expectNothingLeft();
  }, 10_000);
  await sleep(20);
  expect(onWarning).not.toHaveBeenCalled();
});

test('an operator that is destroyed before it starts lets go of its other input', async () => {
  const other = new PassThrough({ objectMode: true });
  operators.join(other, { on: 'n' }).destroy();
  await expect.poll(() => other.destroyed).toBe(true);
});

describe('the branches of a split', () => {
  const numbers = (count) =>
    from(Array.from({ length: count }, (_, n) => ({ n }))).toReadable({ as: 'batches', tuning: { batchRows: 10 } });

  test.each([
    ['join', { on: 'n' }, 200],
    ['union', undefined, 500],
  ])('can meet again in a %s', async (verb, options, expected) => {
    inDirectory();
    const spilling = operators.with({ tempDir: 'spills', tuning: { forcesSpill: true, batchRows: 10 } });
    const split = spilling.split({ all: (r) => r.n.gte(0), late: (r) => r.n.gte(100) });
    const meeting = operators[verb](split.branches.late, options);
    expect(rowsIn(await pipeline(numbers(300), split, operators.foreach('n'), meeting, collect))).toBe(expected);
    expectNothingLeft();
  });

  test('go at the pace of the slowest otherwise', async () => {
    const source = endless();
    const split = operators.split({ read: (r) => r.n.gte(0), stalled: (r) => r.n.gte(0) });
    const reading = pipeline(load(source, NUMBERS).toReadable({ as: 'batches', threads: 1 }), split, collect);
    await expectToStall(source);
    split.destroy();
    await expect(reading).rejects.toThrow();
  });

  test('release their input when the last has enough', async () => {
    const source = endless();
    const split = operators.split({ few: (r) => r.n.gte(0), many: (r) => r.n.gte(0) });
    const outputs = await Promise.all([
      pipeline(load(source, NUMBERS).toReadable({ as: 'batches' }), split, operators.limit(2), collect),
      pipeline(split.branches.many, operators.limit(500_000), collect),
    ]);
    expect([outputs.map(rowsIn), source.destroyed]).toEqual([[2, 500_000], true]);
  });
});

test('operators take the options of a run', async () => {
  const [stop, onProgress] = [new AbortController(), vi.fn()];
  const sort = operators.with({ signal: stop.signal }).with({ onProgress }).order('n');
  const running = pipeline(load(endless(), NUMBERS).toReadable({ as: 'batches' }), sort, collect);
  await expect.poll(() => onProgress.mock.calls.length, { timeout: 10_000 }).toBeGreaterThan(0);
  stop.abort(new Error('enough'));
  await expect(running).rejects.toBe(stop.signal.reason);
});

const never = () => new Promise(() => {});
const stuck = () => ({ [Symbol.asyncIterator]: () => ({ next: never, return: never }) });

test.each([
  ['schema', (options) => load('in', { using: { determineSchema: never, read: stuck } }).toArray(options)],
  ['rows', (options) => load('in', { using: { determineSchema() {}, read: stuck } }).toArray(options)],
  ['bytes', (options) => load('in', NUMBERS).store('out', { ...options, using: { checkSchema() {}, encode: stuck } })],
])("an abort does not wait for a user's format to give its %s", async (_, run) => {
  inDirectory({ in: '1\n' });
  await expect(run({ signal: AbortSignal.timeout(100) })).rejects.toMatchObject({ name: 'TimeoutError' });
  expectNothingLeft();
});
