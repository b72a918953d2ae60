import { PassThrough, Readable, Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect, test } from 'vitest';
import { count, from, operators } from '../../src/index.ts';
import { collect } from '../../src/io/waiting.ts';
import { loadText } from '../support/streams.ts';
import { orders, people, sortedTable, table } from './shop.ts';

const batchesOf = (relation) => relation.toReadable({ as: 'batches', tuning: { batchRows: 2 } });
const through = async (source, ...transforms) => from(await pipeline(source, ...transforms, collect));
const ids = orders.foreach('id', 'name');

/** The arguments of each, given the means to make another input. */
const ARGUMENTS = {
  filter: () => [(r) => r.age.gt(20)],
  assert: () => [(r) => r.name.isNotNull()],
  foreach: () => [(r) => ({ next: r.age.add(1) })],
  extend: () => [(r) => ({ next: r.age.add(1) })],
  rename: () => [{ age: 'years' }],
  limit: () => [3],
  sample: () => [0.5, { seed: 3 }],
  distinct: () => [],
  order: () => [['age', 'desc']],
  rank: () => ['age'],
  group: () => ['city'],
  groupAll: () => [],
  cube: () => [['city', 'age']],
  rollup: () => [['city', 'age']],
  stream: () => ['tr a-z A-Z', { schema: 'name:chararray, age:int, city:chararray' }],
  transform: () => [() => new PassThrough({ objectMode: true })],
  cogroup: (other) => [other(ids), { on: 'name', bags: ['people', 'orders'] }],
  join: (other) => [other(ids), { on: 'name', type: 'full' }],
  cross: (other) => [other(ids), { prefixes: ['a', 'b'] }],
  union: (other) => [[other(ids), other(people)], { byName: true }],
};

test('each operator has a case here', () => {
  expect(Object.keys(operators)).toEqual([...Object.keys(ARGUMENTS), 'split', 'with']);
});

test.each(Object.entries(ARGUMENTS))('%s in a pipeline gives what the builder does', async (verb, given) => {
  const transform = operators[verb](...given(batchesOf));
  expect(transform).toBeInstanceOf(Transform);
  const expected = await sortedTable(people[verb](...given((relation) => relation)));
  expect(expected.length).toBeGreaterThan(1);
  expect(await sortedTable(await through(batchesOf(people), transform))).toEqual(expected);
});

const busiest = (least) => [
  operators.filter((r) => r.id.gte(least)),
  operators.group('item'),
  operators.foreach((g) => ({ item: g.group, n: count(g.rows) })),
  operators.order(['n', 'desc']),
  operators.limit(1),
];

test('operators chain, and the schema gets through where no row does', async () => {
  expect(await table(await through(batchesOf(orders), ...busiest(1)))).toEqual(['item,n', 'tea,3']);
  expect(await table(await through(batchesOf(orders), ...busiest(9)))).toEqual(['item,n']);
  expect(await table(await through(batchesOf(orders.limit(0)), ...busiest(1)))).toEqual(['item,n']);
});

test('no batch in is no batch out', async () => {
  expect(await pipeline(Readable.from([]), ...busiest(1), collect)).toEqual([]);
});

test('rows without a schema get through', async () => {
  const ragged = batchesOf(loadText('b\t1\na\t2\t3\n', { using: 'pig' }));
  expect(await table(await through(ragged, operators.order('$0'), operators.limit(1)))).toEqual([undefined, 'a,2,3']);
});

test('a split has a Readable for each branch', async () => {
  const split = operators.split({ old: (r) => r.age.gt(30), rest: 'otherwise all' });
  const [old, rest] = await Promise.all([through(batchesOf(people), split), through(split.branches.rest)]);
  expect(await table(old.foreach('name'))).toEqual(['name', 'ada', 'di']);
  expect(await table(rest.foreach('name'))).toEqual(['name', 'bo', 'cy']);
});

test('a branch that is left early holds up no other', async () => {
  const split = operators.split({ all: (r) => r.n.gte(0), some: (r) => r.n.gt(5) });
  const numbers = batchesOf(from(Array.from({ length: 50 }, (_, n) => ({ n }))));
  const reading = through(numbers, split);
  for await (const _ of split.branches.some) break;
  expect(await (await reading).toArray()).toHaveLength(50);
});

test("a branch's error ends the whole split", async () => {
  const split = operators.split({ old: (r) => r.age.gt(30), wrong: (r) => r.aeg.gt(1) });
  const outcomes = await Promise.allSettled([through(batchesOf(people), split), through(split.branches.wrong)]);
  expect(outcomes.map(({ reason }) => reason.code)).toEqual(['BAD_NAME', 'BAD_NAME']);
});

test("another input's error reaches the pipeline", async () => {
  const error = new Error('broken');
  const join = operators.join(new PassThrough({ objectMode: true }).destroy(error), { on: 'name' });
  await expect(through(batchesOf(people), join)).rejects.toBe(error);
});
