import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import {
  avg,
  columns,
  count,
  cross,
  distinct,
  filter,
  flatten,
  fn,
  foreach,
  limit,
  load,
  max,
  min,
  order,
  sum,
} from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { loadText } from '../../support/streams.ts';
import { orders, people, shoppers, sortedTable } from '../shop.ts';

const counted = (groups) => groups.foreach((g) => [flatten(g.group), { n: count(g.rows) }]);
const perName = (compute) => orders.group('name').foreach((g) => ({ name: g.group, x: compute(g.rows, g) }));

test("the design's opening example", async () => {
  inDirectory({ 'logs/a.tsv': '1\tbo\t500\t5\n2\tada\t503\t7\n3\tcy\t200\t1\n4\tbo\t502\t\n5\t\t500\t2\n' });
  const worst = load('logs/*.tsv', { schema: 'ts:long, user:chararray, status:int, bytes:long' })
    .filter((r) => r.status.gte(500))
    .group('user')
    .foreach((g) => ({ user: g.group, errors: count(g.rows), bytes: sum(g.rows.bytes) }))
    .order(['errors', 'desc'], 'user')
    .limit(10);
  expect(await worst.store('worst.parquet', { memory: '256MB' })).toMatchObject({ outputs: [{ rows: 3 }] });
  expect(await worst.toArray()).toEqual([
    { user: 'bo', errors: 2n, bytes: 5n },
    { user: null, errors: 1n, bytes: 2n },
    { user: 'ada', errors: 1n, bytes: 7n },
  ]);
});

test.each([
  [
    () => people.foreach('name', 'age').group('age'),
    ['group,rows', ',{(cy,)}', '19,{(bo,19)}', '36,{(ada,36),(di,36)}'],
  ],
  [
    () => counted(orders.group(['name', 'item'], { parallel: 2 })),
    ['name,item,n', 'ada,jam,1', 'ada,tea,2', 'bo,tea,1', 'zed,jam,1'],
  ],
  [() => counted(orders.limit(1).group(columns({ from: 'item' }))), ['item,qty,n', 'tea,2,1']],
  [() => counted(orders.group((r) => ({ odd: r.id.mod(2) }))), ['odd,n', '0,2', '1,3']],
  [() => counted(orders.group((r) => [r.item, r.id.gt(0).as('any')])), ['item,any,n', 'jam,true,2', 'tea,true,3']],
  [() => orders.group((r) => r.id.mod(2)).foreach('group'), ['group', '0', '1']],
  [() => orders.groupAll().foreach((g) => [g.group, count(g.rows).as('n')]), ['group,n', 'all,5']],
  [
    () =>
      loadText('a\t1\na\t2\t3\n', { using: 'pig' })
        .group('$0')
        .foreach((g) => ({ n: sum(g.rows.$1) })),
    ['n', '3.0'],
  ],
  [
    () => counted(orders.limit(2).cube(['name', 'item'])),
    ['name,item,n', ',,2', ',jam,1', ',tea,1', 'ada,,2', 'ada,jam,1', 'ada,tea,1'],
  ],
  [() => counted(orders.limit(2).rollup(['name', 'item'])), ['name,item,n', ',,2', 'ada,,2', 'ada,jam,1', 'ada,tea,1']],
  [
    () => counted(orders.limit(1).cube('id', { rollup: (r) => [r.name, { loud: fn.UPPER(r.item) }] })),
    ['id,name,loud,n', ',,,1', ',ada,,1', ',ada,TEA,1', '1,,,1', '1,ada,,1', '1,ada,TEA,1'],
  ],
])('%s', async (build, expected) => {
  expect(await sortedTable(build())).toEqual(expected);
});

test.each([
  [(rows) => count(rows), ['3', '1', '1']],
  [(rows) => count(rows.qty), ['3', '0', '1']],
  [(rows) => count(foreach(rows, 'qty', 'id')), ['3', '1', '1']],
  [(rows) => count(distinct(rows.item)), ['2', '1', '1']],
  [(rows) => count(distinct(rows.qty)), ['3', '0', '1']],
  [(rows) => sum(rows.qty), ['8', '', '7']],
  [(rows) => avg(limit(rows, 2).qty), ['3.5', '', '7.0']],
  [(rows) => min(rows.item), ['jam', 'tea', 'jam']],
  [(rows) => max(filter(rows, (t) => t.item.eq('tea')).id), ['4', '3', '']],
  [(rows) => sum(foreach(rows, (t) => t.id.mul(t.qty))), ['16', '', '35']],
  [(rows) => limit(order(rows, ['qty', 'desc']), 2).id, ['{(2),(1)}', '{(3)}', '{(5)}']],
  [(rows) => order(rows, (t) => t.id.neg()).id, ['{(4),(2),(1)}', '{(3)}', '{(5)}']],
  [
    (rows) => count(filter(cross(rows, rows, { prefixes: ['a', 'b'] }), (t) => t['a::id'].lt(t['b::id']))),
    ['3', '0', '0'],
  ],
  [(rows) => filter(rows, (t) => t.qty.eq(max(rows.qty))).id, ['{(2)}', '{}', '{(5)}']],
  [(rows, g) => foreach(limit(rows, 1), (t) => [g.group, t.id]), ['{(ada,1)}', '{(bo,3)}', '{(zed,5)}']],
])('for each name, %s', async (compute, expected) => {
  const [, ...rows] = await sortedTable(perName(compute));
  expect(rows).toEqual(['ada', 'bo', 'zed'].map((name, index) => `${name},${expected[index]}`));
});

test.each([
  ['a bag within a tuple counts its tuples', (r) => count(r.home.visits), 2n],
  ['and its field, the values', (r) => count(r.home.visits.day), 1n],
  ["a bag's field does not capture the row's", (r) => filter(r.cart, (t) => t.name.eq(r.name)).qty, [{ qty: 5 }]],
  [
    'a range is that of the row in whose callback it is used',
    (r) => {
      const outer = fn.TOTUPLE(columns({ to: '$0' }));
      return foreach(limit(r.cart, 1), () => ({ outer: outer.$0, inner: fn.TOTUPLE(columns({ to: '$0' })).$0 }));
    },
    [{ outer: 'ada', inner: 'tea' }],
  ],
  [
    'two levels down, neither field is captured',
    (r) => foreach(r.cart, (t) => ({ n: count(filter(r.cart, (u) => u.qty.gte(t.qty).and(u.name.neq(r.name)))) })),
    [{ n: 1n }, { n: 0n }],
  ],
  [
    "the row's own condition may be used within a bag's",
    (r) => {
      const isAda = r.name.eq('ada');
      return count(filter(r.cart, () => isAda));
    },
    2n,
  ],
])('%s', async (_, compute, expected) => {
  expect(
    await shoppers
      .limit(1)
      .foreach((r) => ({ x: compute(r) }))
      .toArray(),
  ).toEqual([{ x: expected }]);
});

test('a collected group comes out while the input is still open', async () => {
  const live = new PassThrough();
  live.write('1\n59\n60\n');
  const perMinute = load(live, { schema: 'ts:int', using: 'pig' }).group((r) => ({ minute: r.ts.div(60) }), {
    using: 'collected',
  });
  expect(await counted(perMinute).limit(1).toArray()).toEqual([{ minute: 0, n: 2n }]);
});

test.each([
  [() => people.group(), /groupAll/],
  [() => people.group([]), /at least one/],
  [() => people.group('name', 'age'), /in a list/],
  [() => people.group('name', { using: 'merge' }), /'collected'/],
  [() => shoppers.group((r) => flatten(r.cart)), /cannot be flattened/],
  [() => perName(() => count()), /takes a bag/],
  [() => perName((rows) => filter(rows, (t) => t.id.gt(1) && t.id.lt(3))), /built but not used/],
  [() => perName((rows) => sum(rows.item)).toArray(), /bag of numbers/],
  [() => perName((rows) => rows.qyt).toArray(), /Did you mean "qty"|"qyt"/],
])('%s is refused', async (mistake, message) => {
  await expect(async () => mistake()).rejects.toThrow(message);
});
