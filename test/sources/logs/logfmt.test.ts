import { expect, test } from 'vitest';
import { load, logFormat } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { loadText, read, stored, threaded } from '../../support/streams.ts';

const MANY = `n=1 x=1.5 pad=${'-'.repeat(24)}\n`.repeat(30_000);

test('keys and types are inferred', async () => {
  const text = String.raw`ts=2024-03-01T00:30:00.123456789+05:30 msg="say \"hi\"\n\u00e9" id=9223372036854775807 zip=00417 ok=true ms=3
ms=2.5 debug  msg="" ok=FALSE url=/a?b=c zip=42e3 id=null none=`;
  const nulls = { ts: null, id: null, debug: null, url: null, none: null };
  expect(await loadText(text).toArray({ strict: true })).toEqual([
    {
      ...nulls,
      ts: new Date('2024-02-29T19:00:00.123Z'),
      msg: 'say "hi"\né',
      id: 2n ** 63n - 1n,
      zip: '00417',
      ok: true,
      ms: 3,
    },
    { ...nulls, msg: '', zip: '42e3', ok: false, ms: 2.5, debug: true, url: '/a?b=c' },
  ]);
});

test('a broken line is counted, and so is a key that is there twice', async () => {
  expect(await read(loadText('a=1\njust words\na="open\na="x"y\n=1\n\na=2 a=3\n', { using: 'logfmt' }))).toEqual({
    rows: [[1n], [3n]],
    warnings: [...[2, 3, 4, 5].map((line) => ['bad-record', line]), ['extra-fields', 7]],
  });
  await expect(loadText('just words\n', { using: 'logfmt' }).toArray()).rejects.toThrow('no record');
  expect(await loadText('', { using: 'logfmt' }).toArray()).toEqual([]);
});

test.each([{}, threaded(200_000)])('a late key is reported by name and line, and can be added', async (run) => {
  inDirectory({ in: `${MANY}n=2 late=7\n` });
  const { warnings } = await stored(load('in').foreach('n'), 'pig', run);
  expect(warnings).toMatchObject([
    { count: 1, examples: [{ line: 30_001, message: expect.stringContaining('"late"') }] },
  ]);
  const added = load('in', { options: { types: 'late:int' } }).filter((r) => r.n.eq(2));
  expect(await read(added.foreach('late'), run)).toEqual({ rows: [[7]], warnings: [] });
});

test.each(['n=2.5', 'n=007', 'n=9223372036854775808', 'x=9007199254740993', 'x=1d'])(
  'a late %s is neither rounded nor null',
  async (pair) => {
    inDirectory({ in: `${MANY}${pair}\n` });
    await expect(stored(load('in'), 'pig', threaded(200_000))).rejects.toThrow(/^in:30001: .* "types" option/);
    const rejects = [];
    await stored(load('in').foreach('pad'), 'pig', { rejects: (reject) => rejects.push(reject) });
    expect(rejects).toMatchObject([{ line: 30_001, text: pair }]);
  },
);

test('a schema picks keys by name', async () => {
  const relation = loadText('y=2 x=1 z=3\nx=one\n', { using: logFormat('logfmt'), schema: 'x:int, y:int' });
  expect(await read(relation)).toEqual({
    rows: [
      [1, 2],
      [null, null],
    ],
    warnings: [['failed-cast', 2]],
  });
});

test('several files are merged by key', async () => {
  inDirectory({ 'logs/a': 'a=1 b=2\n', 'logs/b': 'b=2.5 c=x\n' });
  expect(await load('logs').toArray({ strict: true })).toEqual([
    { a: 1n, b: 2, c: null },
    { a: null, b: 2.5, c: 'x' },
  ]);
  inDirectory({ 'logs/a': 'a=1 b=2\n', 'logs/b': `${MANY}n=2.5\n` });
  await expect(stored(load('logs'), 'pig')).rejects.toThrow('logs/b:30001');
});
