import { existsSync, readFileSync } from 'node:fs';
import { PassThrough, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { count, load, storeAll } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { collector, stored, threaded } from '../support/streams.ts';

const schema = 'id:int';
const ROW_COUNT = 20_000;
const TEXT = Array.from({ length: ROW_COUNT }, (_, id) => `${id}\n`).join('');
const SMALL_BATCHES = { tuning: { batchRows: 100 } };
const lineCount = (text) => text.split('\n').length - 1;

/** A stream, so that a second reading would fail. */
const once = () => load(new PassThrough().end(TEXT), { schema, using: 'pig' });
const halves = (all) => all.split({ even: (r) => r.id.mod(2).eq(0), odd: 'otherwise' });

test('several stores read a shared input once', async () => {
  inDirectory();
  const { even, odd } = halves(once());
  const stores = [
    { relation: even, into: 'even.tsv' },
    { relation: odd.limit(3), into: 'few.tsv' },
    { relation: odd.limit(0), into: 'none.tsv' },
    { relation: odd.order(['id', 'desc']), into: 'odd.tsv' },
  ];
  const { inputs, outputs, spills } = await storeAll(stores, SMALL_BATCHES);
  expect(inputs.map(({ rows }) => rows)).toEqual([ROW_COUNT]);
  expect(outputs.map(({ rows }) => rows)).toEqual([ROW_COUNT / 2, 3, 0, ROW_COUNT / 2]);
  expect(readFileSync('few.tsv', 'utf8')).toBe('id\n1\n3\n5\n');
  expect(spills.files).toBe(0);
});

test.each([
  ['a union', ({ even, odd }) => even.union(odd), ROW_COUNT],
  [
    'a join',
    ({ even, odd }) =>
      even.join(
        odd.foreach((r) => ({ id: r.id.sub(1) })),
        { on: 'id' },
      ),
    ROW_COUNT / 2,
  ],
  [
    'a merge join',
    ({ even, odd }) =>
      even.join(
        odd.foreach((r) => ({ id: r.id.add(5001) })),
        { on: 'id', using: 'merge' },
      ),
    7499,
  ],
  [
    'a scalar',
    ({ even, odd }) =>
      even.filter((r) =>
        r.id.lt(
          odd
            .groupAll()
            .foreach((g) => ({ n: count(g.rows) }))
            .scalar('n'),
        ),
      ),
    5000,
  ],
])('branches that meet again in %s never wait for each other', async (_, meet, expected) => {
  for (const forcesSpill of [false, true]) {
    const { text } = await stored(meet(halves(once())), 'pig', { tuning: { batchRows: 500, forcesSpill } });
    expect(lineCount(text)).toBe(expected);
  }
});

test('two stores may each need first what the other reads last', async () => {
  const [left, right, first, second] = [once(), once(), collector(), collector()];
  const stores = [
    { relation: left.union(right), into: first },
    { relation: right.union(left), into: second },
  ];
  await storeAll(stores, SMALL_BATCHES);
  expect([first.text(), second.text()].map(lineCount)).toEqual([2 * ROW_COUNT, 2 * ROW_COUNT]);
});

test('a stalled output stops the others too, rather than fill the disk', async () => {
  const [all, flowing, stop] = [once(), collector(), new AbortController()];
  const stores = [
    { relation: all, into: new Writable({ write() {} }) },
    { relation: all, into: flowing },
  ];
  const running = storeAll(stores, { ...SMALL_BATCHES, signal: stop.signal });
  while (flowing.text() === '') await sleep(5);
  await sleep(100);
  expect(lineCount(flowing.text())).toBeLessThan(1000);
  stop.abort(new Error('enough'));
  await expect(running).rejects.toThrow('enough');
});

test('when one store fails, none appears, and the caller gets that failure', async () => {
  inDirectory({ ids: TEXT });
  const all = load('ids', { schema });
  const stores = [
    { relation: all.limit(1), into: 'first.tsv' },
    { relation: all.assert((r) => r.id.lt(ROW_COUNT - 1), 'too large'), into: 'checked.tsv' },
  ];
  await expect(storeAll(stores, threaded(10_000))).rejects.toMatchObject({ code: 'ASSERTION_FAILED' });
  expect(['first.tsv', 'checked.tsv'].filter(existsSync)).toEqual([]);
});

test('one store may replace what another reads later', async () => {
  inDirectory({ 'ids.tsv': TEXT, other: TEXT });
  const stores = [
    { relation: load('other', { schema }).limit(1), into: 'ids.tsv', overwrite: true },
    { relation: load('other', { schema }).union(load('ids.tsv', { schema })), into: 'both.tsv' },
  ];
  const { outputs } = await storeAll(stores, SMALL_BATCHES);
  expect(outputs.map(({ rows }) => rows)).toEqual([1, 2 * ROW_COUNT]);
});

test('two stores to one place are refused', async () => {
  inDirectory();
  const stores = ['out.tsv', './out.tsv'].map((into) => ({ relation: once(), into }));
  await expect(storeAll(stores)).rejects.toThrow(/two outputs/);
});
