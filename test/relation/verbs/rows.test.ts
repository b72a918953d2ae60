import { Transform } from 'node:stream';
import { expect, test } from 'vitest';
import { columns, fn, from } from '../../../src/index.ts';
import { orders, people, sortedTable, table } from '../shop.ts';

const names = async (relation) => (await relation.toArray()).map(({ name }) => name).join(' ');

test.each([
  [() => people.filter((r) => r.city.matches('o.*o')), 'ada cy'],
  [() => people.order('age'), 'cy bo ada di'],
  [() => people.order(['age', 'desc'], ['name', 'desc'], { parallel: 2 }), 'di ada bo cy'],
  [() => people.order([(r) => fn.SIZE(r.name), 'asc'], (r) => r.age.neg()), 'cy di bo ada'],
  [() => people.order([columns({ from: 'age' }), 'desc']), 'ada di bo cy'],
  [() => people.assert((r) => r.name.isNotNull()), 'ada bo cy di'],
  [() => people.sample(1), 'ada bo cy di'],
  [() => people.sample(0), ''],
])('%s', async (build, expected) => {
  expect(await names(build())).toBe(expected);
});

test('a split may send a row to several branches, and a null condition only to "otherwise all"', async () => {
  const branches = people.split({
    rest: 'otherwise',
    old: (r) => r.age.gt(30),
    a: (r) => r.name.eq('ada'),
    all: 'otherwise all',
  });
  expect(await Promise.all(Object.values(branches).map(names))).toEqual(['bo', 'ada di', 'ada', 'bo cy']);
});

test('a seed repeats a sample', async () => {
  const numbers = from(Array.from({ length: 1000 }, (_, name) => ({ name })));
  const [once, again, other] = await Promise.all([1, 1, 2].map((seed) => names(numbers.sample(0.1, { seed }))));
  expect(again).toBe(once);
  expect(other).not.toBe(once);
  expect(Math.abs(once.split(' ').length - 100)).toBeLessThan(40);
});

test('distinct', async () => {
  expect(await sortedTable(orders.foreach('item').distinct({ parallel: 2 }))).toEqual(['item', 'jam', 'tea']);
});

test.each([
  [[], ['rank,age', '1,36', '2,19', '3,', '4,36']],
  [[['age', 'desc']], ['rank,age', '1,36', '1,36', '3,19', '4,']],
  [
    [['age', 'desc'], { as: 'place', dense: true }],
    ['place,age', '1,36', '1,36', '2,19', '3,'],
  ],
])('rank by %j', async (given, expected) => {
  expect(await table(people.foreach('age').rank(...given))).toEqual(expected);
});

test('a command', async () => {
  const loud = people
    .foreach('name', 'age')
    .limit(2)
    .stream('tr a-z, A-Z,', { schema: 'loud:chararray, n:int', delimiter: ',' });
  expect(await table(loud)).toEqual(['loud,n', 'ADA,36', 'BO,19']);
  expect(await table(people.limit(1).stream('cut -f 1,3'))).toEqual([undefined, 'ada,oslo']);
});

test('a Transform of rows, batches or bytes', async () => {
  const mapping = (map, objectMode = true) =>
    new Transform({ objectMode, transform: (item, _encoding, done) => done(null, map(item)) });
  const two = people.limit(2);
  const lengths = two.transform(() => mapping(({ name }) => ({ length: name.length })), { schema: { length: 'int' } });
  expect([await table(lengths), await table(lengths)]).toEqual(Array(2).fill(['length', '3', '2']));
  expect(
    await names(
      two.transform(
        mapping((batch) => batch.slice(1)),
        { as: 'batches' },
      ),
    ),
  ).toBe('bo');
  expect(
    await names(
      two.transform(
        mapping((bytes) => String(bytes).toUpperCase(), false),
        { as: 'bytes' },
      ),
    ),
  ).toBe('ADA BO');
});

test.each([
  [() => people.assert((r) => r.age.gt(20), 'too young').toArray(), /too young/],
  [() => people.order(), /at least one key/],
  [() => people.order(['age', 'name']), /'asc' or 'desc'/],
  [() => people.order('age', { desc: true }), /no option "desc"/],
  [() => people.distinct({ parallel: 0 }), /from 1 up/],
  [() => people.distinct('name'), /are an object/],
  [() => people.sample(10), /from 0 to 1/],
  [() => people.sample(0.5, { seed: 0.5 }), /a seed is/],
  [() => people.split({ rest: 'otherwise' }), /object of conditions/],
  [() => people.split({ old: (r) => r.age.gt(1), rest: 'else' }), /'otherwise' or/],
  [() => people.stream(new Transform()), /use transform/],
])('%s is refused', async (mistake, message) => {
  await expect(async () => mistake()).rejects.toThrow(message);
});
