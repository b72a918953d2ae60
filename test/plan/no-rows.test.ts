import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { from, load, sum } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';

const users = from([{ user: 'ann', plan: 'pro' }]);

describe.each([
  ['an empty array', () => from([])],
  ['an empty stream of objects', () => from(Readable.from([]))],
  ['an empty stream of bytes', () => load(Readable.from([]), { using: 'csv' })],
  ['an empty JSON array in a stream', () => load(Readable.from(['[ ]\n']), { using: 'json' })],
  ...['none.jsonl', 'none.csv', 'none.json'].map((name) => [name, () => load(name)]),
])('%s', (_, none) => {
  const inFiles = () => inDirectory({ 'none.jsonl': '', 'none.csv': '', 'none.json': '[]' });

  test('answers to any name, and gives no rows', async () => {
    inFiles();
    const totals = none()
      .filter((r) => r.n.gt(1))
      .group('user')
      .foreach((g) => ({ total: sum(g.rows.n) }))
      .order('total');
    expect(await totals.explain()).toContain('load');
    expect(await totals.toArray()).toEqual([]);
  });

  test('meets other inputs as an empty relation does', async () => {
    inFiles();
    const all = await users.toArray();
    expect(await users.union(none()).toArray()).toEqual(all);
    expect(await none().union([users, users], { byName: true }).toArray()).toEqual([...all, ...all]);
    expect(await users.join(none(), { on: 'user', type: 'anti' }).toArray()).toEqual(all);
    for (const type of ['inner', 'semi', 'right']) {
      expect(await users.join(none(), { on: 'user', type }).toArray()).toEqual([]);
    }
    expect(await users.cross(none()).toArray()).toEqual([]);
    await expect(users.join(none(), { on: 'user', type: 'left' }).toArray()).rejects.toThrow('needs a schema');
  });
});

test('a name is still wrong where there are rows, or where the format never has names', async () => {
  inDirectory({ a: '', b: '1\t2\n' });
  for (const input of [load(['a', 'b']), load('a', { using: 'pig' })]) {
    await expect(input.foreach('n').toArray()).rejects.toThrow('the input has no schema');
  }
});
