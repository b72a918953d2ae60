import { expect, test } from 'vitest';
import { count, filter, from, ifElse, load, udf } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';

const numbers = () =>
  from(
    [1, 2, null, 4].map((n) => ({ n })),
    { schema: 'n:int' },
  );

/** An async UDF that doubles, and the arguments that it has been called with. */
function doubling() {
  const calls = [];
  const double = udf({
    name: 'double',
    parameters: ['int'],
    returns: 'int',
    async perRow(n) {
      calls.push(n);
      return n === null ? null : n * 2;
    },
  });
  return { double, asked: () => calls.filter((n) => n !== null).sort() };
}

const valuesOf = async (relation) => (await relation.toArray()).map((row) => Object.values(row).join());

test('one call can take the result of another', async () => {
  const { double } = doubling();
  expect(await valuesOf(numbers().extend((r) => ({ m: double(double(r.n)).add(1) })))).toEqual([
    '1,5',
    '2,9',
    ',',
    '4,17',
  ]);
});

test('a call is made only for the rows that reach its branch', async () => {
  const [first, second] = [doubling(), doubling()];
  const chosen = numbers().foreach((r) => ({
    m: ifElse(r.n.gt(1), ifElse(r.n.gt(2), first.double(r.n), 0), second.double(r.n)),
  }));
  expect(await valuesOf(chosen)).toEqual(['2', '0', '', '8']);
  expect([first.asked(), second.asked()]).toEqual([[4], [1]]);
});

test('AND and OR spare the calls that cannot matter, and a condition is evaluated once', async () => {
  const [first, second] = [doubling(), doubling()];
  const kept = numbers().filter((r) => r.n.eq(1).or(first.double(r.n).gt(4).and(second.double(r.n).gt(0))));
  expect(await kept.toArray()).toEqual([{ n: 1 }, { n: 4 }]);
  expect([first.asked(), second.asked()]).toEqual([[2, 4], [4]]);
});

test('a key may be a call, whose result does not join the rows', async () => {
  const { double } = doubling();
  const known = numbers().filter((r) => r.n.isNotNull());
  expect(await valuesOf(known.order((r) => double(r.n).neg()))).toEqual(['4', '2', '1']);
  expect((await valuesOf(known.rank((r) => double(r.n).neg()))).sort()).toEqual(['1,4', '2,2', '3,1']);
  expect(
    await known
      .group((r) => double(r.n))
      .order('group')
      .limit(1)
      .toArray(),
  ).toEqual([{ group: 2, rows: [{ n: 1 }] }]);
  const halves = known.join(known, { by: [(r) => double(r.n), 'n'], prefixes: ['half', 'whole'] });
  expect((await valuesOf(halves)).sort()).toEqual(['1,2', '2,4']);
});

test('rows without a schema keep their widths', async () => {
  inDirectory({ a: '1\tx\n2\ty\tz\n3\n' });
  const { double } = doubling();
  const rows = await load('a', { using: 'pig' })
    .filter((r) => double(r.$0).gt(2))
    .toArray();
  expect(rows.map((row) => Object.keys(row).length)).toEqual([3, 1]);
});

test('a call within a nested operation is refused', async () => {
  const { double } = doubling();
  const nested = numbers()
    .groupAll()
    .foreach((g) => ({ n: count(filter(g.rows, (r) => double(r.n).gt(2))) }));
  await expect(nested.describe()).rejects.toThrow('the async UDF "double" cannot be called in a nested operation');
});
