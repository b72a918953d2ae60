import { describe, expect, test } from 'vitest';
import { from, load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { read, threaded } from '../support/streams.ts';

const ROWS = [
  { code: '1', size: 10n, tags: [{ tag: '5' }] },
  { code: 'x', size: 20n, tags: [] },
  { code: '3', size: 2n ** 32n + 1n, tags: [] },
  { code: '4', size: null, tags: [{ tag: '6' }, { tag: 'y' }] },
  { code: null, size: 50n, tags: null },
];
const NARROWER = 'a:int, b:int, c:{(tag:int)}';

async function loadAs(using, schema = NARROWER, options = {}) {
  inDirectory();
  const rows = from(ROWS, { schema: 'code:chararray, size:long, tags:{(tag:chararray)}' });
  await rows.store('in', { using, options });
  return load('in', { using, schema });
}

async function rejectsOf(relation, options) {
  const rejects = [];
  const { rows } = await read(relation, { ...options, rejects: (reject) => void rejects.push(reject) });
  return { rows, rejects };
}

describe.each(['parquet', 'arrow'])('a schema over %s', (using) => {
  test('makes a counted null of what does not fit, and never wraps a number round', async () => {
    const { rows, warnings } = await read(await loadAs(using));
    expect(rows.map(([a, b]) => [a, b])).toEqual([
      [1, 10],
      [null, 20],
      [3, null],
      [4, null],
      [null, 50],
    ]);
    expect(warnings).toEqual(Array(3).fill(['failed-cast', undefined]));
  });

  test.each([{}, { optimizer: false }, threaded(1)])(
    'rejects such a row whole, whatever is read: %j',
    async (options) => {
      const relation = (await loadAs(using)).filter((r) => r.b.gt(10)).foreach('b');
      const { rows, rejects } = await rejectsOf(relation, options);
      expect(rows).toEqual([[50]]);
      expect(rejects.map(({ reason }) => reason)).toEqual([
        '"x" in code is not an int',
        '4294967297 in size is not an int',
        '"y" in tags is not an int',
      ]);
      expect(rejects[0]).toMatchObject({
        input: expect.stringContaining('part-m'),
        text: '{"code":"x","size":20,"tags":[]}',
      });
    },
  );

  test('stops a strict run, unless its limit is met first', async () => {
    const relation = await loadAs(using);
    expect(await relation.limit(1).toArray({ strict: true })).toHaveLength(1);
    await expect(relation.limit(2).toArray({ strict: true })).rejects.toThrow('"x" in code is not an int');
  });

  test('picks by name where the file has all of its names', async () => {
    const relation = await loadAs(using, 'size:double, code:chararray');
    expect(await relation.limit(1).toArray()).toEqual([{ size: 10, code: '1' }]);
    const tagged = load('in', { using, schema: 'file, size, code', options: { tag: 'file' } });
    expect((await read(tagged.limit(1))).rows).toEqual([[expect.stringContaining('part-m'), 10n, '1']]);
  });
});

test.each([
  ['bin', {}],
  ['pig', { schema: true }],
])('over %s, a number wraps round as in Pig, and a failed cast is rejected', async (using, options) => {
  const { rows, rejects } = await rejectsOf(await loadAs(using, NARROWER, options));
  expect(rows.map(([, b]) => b)).toEqual([10, 1, 50]);
  expect(rejects).toHaveLength(2);
});

test('a fraction is no whole number', async () => {
  inDirectory();
  await from(
    [
      { a: 2, b: '2.00' },
      { a: 2.5, b: '2.50' },
    ],
    { schema: 'a:double, b:bigdecimal' },
  ).store('in.parquet');
  expect((await read(load('in.parquet', { schema: 'a:long, b:int' }))).rows).toEqual([
    [2n, 2],
    [null, null],
  ]);
});
