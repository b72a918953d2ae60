import { existsSync, readdirSync, readlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { count, distinct, flatten, fn, limit, load, max, order, sum } from '../../src/index.ts';
import { Budget } from '../../src/memory/budget.ts';
import { inDirectory } from '../support/files.ts';
import { stored } from '../support/streams.ts';

const ROW_COUNT = 60_000;
const schema = 'id:int, key:chararray, n:int';
/** Every other row has the key `hot`. */
const ROWS = Array.from({ length: ROW_COUNT }, (_, id) => ({
  id,
  key: id % 2 ? 'hot' : `key number ${(id * 7919) % 20_011}`,
  n: (id * 31) % 1000,
}));
const TEXT = ROWS.map((row) => `${Object.values(row).join('\t')}\n`).join('');
const SMALL = { memory: '1MB', tempDir: 'spills', tuning: { batchRows: 1000 } };

function rows() {
  inDirectory({ rows: TEXT });
  return load('rows', { schema });
}

const linesOf = (text) => text.split('\n').slice(0, -1);

describe('a small budget spills, and gives the same rows', () => {
  test.each([
    ['order', (all) => all.order(['key', 'desc'], 'n'), true],
    ['rank', (all) => all.rank('key'), true],
    ['distinct', (all) => all.foreach('key', 'n').distinct(), false],
    ['group with bags', (all) => all.group('n').foreach((g) => [flatten(g.rows)]), false],
    ['sums', (all) => all.group('key').foreach((g) => ({ key: g.group, total: sum(g.rows.n) })), false],
    ['the greatest string', (all) => all.group('id').foreach((g) => ({ last: max(g.rows.key) })), false],
    [
      'a distinct count',
      (all) => all.group('key').foreach((g) => ({ key: g.group, n: count(distinct(g.rows.id)) })),
      false,
    ],
    ['TOP, with ties', (all) => all.group('key').foreach((g) => ({ key: g.group, top: fn.TOP(40, 2, g.rows) })), false],
    [
      'the top rows of each group',
      (all) => all.group('key').foreach((g) => [flatten(limit(order(g.rows, 'n'), 2))]),
      false,
    ],
    [
      'a join whose held side has a hot key',
      (all) => all.foreach('key').distinct().join(all, { on: 'key', type: 'full' }),
      false,
    ],
    ['a join whose streamed side has one', (all) => all.join(all.foreach('key').distinct(), { on: 'key' }), false],
    ['a cross', (all) => all.limit(2).cross(all, { prefixes: ['a', 'b'] }), false],
  ])('%s', async (_, build, isOrdered) => {
    const relation = build(rows());
    const [roomy, small] = [await stored(relation, 'pig'), await stored(relation, 'pig', SMALL)];
    const arranged = ({ text }) => (isOrdered ? linesOf(text) : linesOf(text).sort()).join('\n');
    expect(linesOf(roomy.text).length).toBeGreaterThan(10_000);
    expect(arranged(small) === arranged(roomy)).toBe(true);
    expect(roomy.spills).toEqual({ files: 0, bytes: 0 });
    expect(small.spills.bytes).toBeGreaterThan(500_000);
    expect(readdirSync('spills')).toEqual([]);
  });
});

test('a sort that spills is stable', async () => {
  const sorted = await rows().order('n').toArray(SMALL);
  expect(sorted.map(({ id }) => id)).toEqual(ROWS.toSorted((left, right) => left.n - right.n).map(({ id }) => id));
});

test('ORDER then LIMIT keeps only the top rows', async () => {
  const { text, spills } = await stored(rows().order(['id', 'desc']).limit(3).foreach('id'), 'pig', SMALL);
  expect(text).toBe('59999\n59998\n59997\n');
  expect(spills.files).toBe(0);
});

test('a bag that cannot fit is an error that names its key', async () => {
  await expect(rows().group('key').toArray(SMALL)).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('the key "hot"'),
  });
});

test('a directory that cannot be written to is named', async () => {
  const relation = rows().order('n');
  writeFileSync('spills', '');
  await expect(relation.toArray(SMALL)).rejects.toMatchObject({
    code: 'IO',
    message: expect.stringContaining('"spills"'),
  });
});

test.skipIf(!existsSync('/proc/self/fd')).each([
  [
    'leaves early',
    async (relation, options) => {
      for await (const _ of relation.rows(options)) break;
    },
  ],
  [
    'fails',
    (relation, options) => expect(relation.assert((r) => r.n.lt(500)).toArray(options)).rejects.toThrow(/assertion/),
  ],
  [
    'is aborted',
    (relation, options) => {
      const stop = new AbortController();
      const read = async () => {
        for await (const _ of relation.rows({ ...options, signal: stop.signal })) stop.abort();
      };
      return expect(read()).rejects.toMatchObject({ name: 'AbortError' });
    },
  ],
])('a run that %s gives back its memory and its files', async (_, consume) => {
  const all = rows();
  await consume(all.join(all.foreach('id'), { on: 'id' }).order('n'), {
    tempDir: 'spills',
    tuning: { batchRows: 5000, forcesSpill: true },
  });
  const open = readdirSync('/proc/self/fd')
    .filter((fd) => existsSync(`/proc/self/fd/${fd}`))
    .map((fd) => readlinkSync(`/proc/self/fd/${fd}`));
  expect(existsSync('spills')).toBe(true);
  expect(open.filter((path) => path.includes('/spills/'))).toEqual([]);
  expect(Budget.of(undefined)).toMatchObject({ claimedBytes: 0, holderCount: 0 });
});

test('a budget that is too small to be meant is refused', async () => {
  await expect(rows().toArray({ memory: 256 })).rejects.toThrow(/at least 1 MB.*unit/);
});
