import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { count, load } from '../../src/index.ts';
import { loadText, read } from '../support/streams.ts';

const schema = 'minute:int, url:chararray';
const numbers = (values) => loadText(values.map((value) => `${value}\n`).join(''), { schema: 'n:int', using: 'pig' });

test.each([
  ['counted', (groups) => groups.foreach((g) => ({ minute: g.group, n: count(g.rows) })), ({ n }) => Number(n)],
  ['as bags', (groups) => groups, ({ rows }) => rows.length],
])('collected groups come out as they close, %s', async (_, finish, sizeOf) => {
  const log = new PassThrough();
  const groups = finish(load(log, { schema, using: 'pig' }).group('minute', { using: 'collected' })).rows();
  log.write('7\t/a\n7\t/b\n3\t/a\n');
  expect(sizeOf((await groups.next()).value)).toBe(2);
  log.write('3\t/b\n3\t/c\n9\t/a\n');
  expect(sizeOf((await groups.next()).value)).toBe(3);
  log.end();
  expect(sizeOf((await groups.next()).value)).toBe(1);
  expect((await groups.next()).done).toBe(true);
});

test.each([1, 2, 100])('input that breaks its promise is refused, in batches of %i', async (batchRows) => {
  const options = { tuning: { batchRows } };
  await expect(numbers([1, 1, 2, 1]).group('n', { using: 'collected' }).toArray(options)).rejects.toThrow(
    /not clustered/,
  );
  for (const [left, right] of [
    [
      [1, 3, 2],
      [1, 2],
    ],
    [
      [1, 2],
      [2, 1],
    ],
  ]) {
    const joined = numbers(left).join(numbers(right), { on: 'n', using: 'merge' });
    await expect(joined.toArray(options)).rejects.toThrow(/not in the ascending order/);
  }
});

test('a join streams its first input when that is live', async () => {
  const log = new PassThrough();
  const joined = load(log, { schema: 'n:int', using: 'pig' })
    .join(numbers([2, 3]), { on: 'n' })
    .rows();
  log.write('1\n2\n');
  expect((await joined.next()).value).toEqual({ n: 2 });
  await joined.return();
  expect(log.destroyed).toBe(true);
});

test('a seed picks the same sample in batches of any size', async () => {
  const all = Array.from({ length: 4000 }, (_, index) => index);
  const sample = async (seed, batchRows) =>
    (await read(numbers(all).sample(0.25, { seed }), { tuning: { batchRows } })).rows;
  const first = await sample(1, 4000);
  expect(first.length).toBeGreaterThan(900);
  expect(first.length).toBeLessThan(1100);
  expect(await sample(1, 7)).toEqual(first);
  expect(await sample(2, 4000)).not.toEqual(first);
});
