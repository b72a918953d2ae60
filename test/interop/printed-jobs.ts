// Builder jobs over the data of the conformance cases, for Pig to run in their printed form.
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
  ifElse,
  limit,
  lit,
  load,
  max,
  min,
  order,
  pigStorage,
  sum,
  whole,
} from '../../src/index.ts';

const tabbed = (path, schema) => load(path, { using: 'pig', schema });
export const people = tabbed('people.tsv', 'name:chararray, age:int, score:double, city:chararray');
export const orders = tabbed('orders.tsv', 'id:int, name:chararray, item:chararray, qty:int, price:double');
const cities = tabbed('cities.tsv', 'city:chararray, country:chararray, population:long');
const nested = tabbed(
  'nested.tsv',
  'name:chararray, home:(zone:int, side:chararray), cart:{(item:chararray, qty:int)}, tags:[]',
);
const ragged = tabbed('ragged.tsv');
const baskets = orders.group('name');
const totals = orders.groupAll().foreach((g) => ({ n: count(g.rows), qty: sum(g.rows.qty) }));

const AWKWARD_TEXTS = [
  "it's",
  "'; DUMP x; --",
  `$name \${name} $0 $$`,
  '\\$name',
  '\\\\$name',
  'ends in \\',
  '\\u0041 \\n',
  '/* a */ `b` "c"',
  '%declare x 1',
  'tab\tand\u0001',
  'zoë 🐖 \u2028',
  '{ ( [',
  'a\nb\r',
  '',
];

export const FILES = {
  'items.csv': 'item,note,stock\ntea,"green, loose",3\njam,"a ""fine""\nspread",\noat,,7\nitem,note,9\n',
  'bare.csv': 'tea,3\njam,\n',
  'spaced.tsv': 'first name\tgroup\tfilter\nada\t1\ta\nbo\t2\tb\n',
  'times.txt': '2026-01-31T10:00:00.000Z|1\n2026-02-01T00:30:00.000Z|2\n|3\n',
};

/** The order of their rows matters. */
export const SORTED_JOBS = {
  'a top list': baskets
    .foreach((g) => ({ name: g.group, n: count(g.rows), qty: sum(g.rows.qty) }))
    .order(['n', 'desc'], 'name', { parallel: 1 })
    .limit(3),
  'order by an expression': orders.order([(r) => r.price.mul(r.qty), 'desc'], 'id'),
  'order by an expression without a schema': ragged.order((r) => r.$0.cast('int').neg()),
  'a limit by a scalar': orders.order('id').limit(totals.scalar('n').div(2)),
};

export const JOBS = {
  logic: people.filter((r) =>
    r.age
      .gt(18)
      .and(r.city.eq('paris').or(r.score.gte(3.5)))
      .and(r.name.isNull().not()),
  ),
  'in and matches': people.filter((r) => r.age.in([19, 52]).not().or(r.name.matches('[a-c]\\w'))),
  arithmetic: orders.foreach((r) => [
    r.id.sub(r.qty.sub(1)),
    r.id.sub(r.qty).sub(1),
    r.id.mul(r.qty.div(2)),
    r.id.add(1).neg(),
    r.id.sub(-1),
    r.id.neg().neg(),
    r.id.mod(r.qty.sub(1)),
    r.id.add(r.qty).cast('double').div(3),
  ]),
  'conditions as values': people.foreach((r) => ({
    old: r.age.gt(30),
    lost: r.city.isNull(),
    same: r.age.gt(30).eq(r.score.gt(3)),
  })),
  'booleans as conditions': people
    .extend((r) => ({ old: r.age.gt(30) }))
    .filter((r) => r.old.or(r.old.not().and(fn.STARTSWITH(r.city, 'p'))))
    .foreach((r) => [r.name, ifElse(r.old, 'y', 'n')]),
  constants: cities.foreach(() =>
    [
      -2147483648,
      3000000000,
      -(2n ** 63n),
      10n ** 30n,
      -1.5,
      1e21,
      1e-7,
      Number.NaN,
      Number.NEGATIVE_INFINITY,
      true,
      new Date('2026-01-31T10:00:00Z'),
      lit(null).cast('int'),
    ].map((value) => (typeof value === 'object' && !(value instanceof Date) ? value : lit(value))),
  ),
  'awkward strings': cities
    .limit(1)
    .foreach(() => AWKWARD_TEXTS.flatMap((text) => [fn.SIZE(lit(text)), fn.REPLACE(lit(text), '[\\n\\r\u2028]', '~')])),
  'a null branch': people.foreach((r) => ({
    age: ifElse(r.age.gt(30), r.age, null),
    half: ifElse(r.age.gt(30), 1, 0.5),
  })),
  'extend and rename': people
    .extend((r) => ({ age: r.age.add(1), loud: fn.UPPER(r.name) }))
    .rename({ city: 'town' })
    .filter((r) => r.town.neq('oslo').and(r.age.gt(20))),
  ranges: orders
    .foreach(columns({ except: ['id', 'price'] }))
    .group(columns({ from: 'name', to: 'item' }))
    .foreach((g) => [flatten(g.group), count(g.rows)]),
  'names that Pig cannot spell': people
    .rename({ name: 'full name', age: 'order', city: '2nd-city' })
    .filter((r) => r.order.gt(20))
    .group('2nd-city')
    .foreach((g) => [g.group, max(g.rows['full name'])]),
  'a column named as a relation': people
    .rename({ name: 'relation_1', age: 'relation_2' })
    .group('relation_2')
    .foreach((g) => [min(g.rows.relation_1)]),
  split: people.split({ young: (r) => r.age.lt(30), rest: 'otherwise all' }).rest,
  'an assertion': people.assert((r) => r.age.isNull().or(r.age.gt(0)), "it's $wrong").foreach('name'),
  distinct: orders.foreach('name', 'item').distinct({ parallel: 2 }),
  'a sample of all': people.sample(1),
  'a group as it is': people.group('city', { parallel: 2 }),
  'named keys': orders
    .group((r) => ({ who: r.name, many: r.qty.gt(1) }))
    .foreach((g) => [g.group.who, g.group.many, avg(g.rows.price)]),
  'a group of groups': baskets.group((g) => count(g.rows)).foreach((g) => [g.group, count(g.rows), g.rows.group]),
  'counts and nulls': people.groupAll().foreach((g) => [count(g.rows), count(g.rows.age), min(g.rows.name)]),
  'a collected group': tabbed('cities.tsv', 'city, country').group('country', { using: 'collected' }),
  cogroup: people
    .cogroup(orders, { on: 'name', bags: ['who', 'what'], inner: ['who'] })
    .foreach((g) => [g.group, count(g.who), sum(g.what.qty)]),
  'a cube': orders.cube(['name', 'item']).foreach((g) => [flatten(g.group), sum(g.rows.qty)]),
  'a rollup of numbers with nulls': people.rollup(['age', 'city']).foreach((g) => [g.group, count(g.rows)]),
  'a dense rank by an expression': people
    .rank((r) => r.age.div(10), { as: 'decade', dense: true })
    .filter((r) => r.decade.gt(1)),
  'row numbers': cities.rank().foreach('rank', 'city'),
  'a join on a shared key': people.join(orders, { on: 'name' }).filter((r) => r.name.neq('bo')),
  'a right join merges its key': people.join(orders, { on: 'name', type: 'right' }),
  'a full join merges its key': people.join(cities, { on: 'city', type: 'full' }),
  'a replicated join': people.join(cities, { on: 'city', type: 'left', using: 'replicated' }),
  'a merge join': orders.join(
    orders.foreach((r) => ({ id: r.id, twice: r.id.mul(2) })),
    { on: 'id', using: 'merge' },
  ),
  'a join of three by expressions': people
    .join([orders, people], {
      by: [(p) => fn.UPPER(p.name), (o) => fn.UPPER(o.name), (p) => fn.UPPER(p.name)],
      prefixes: ['p', 'o', 'q'],
    })
    .foreach('p::name', 'o::id', 'q::age'),
  'keys of different types': orders.join(people, { by: ['qty', 'score'], prefixes: ['o', 'p'] }),
  'a semi join': people.join(orders, { on: 'name', type: 'semi' }),
  'an anti join': people.join(orders, { on: 'name', type: 'anti' }),
  'a semi join on two keys with nulls': orders.join(orders, { on: ['name', 'qty'], type: 'semi' }),
  'an anti join on two keys with nulls': orders.join(orders, { on: ['name', 'qty'], type: 'anti' }),
  'a join on two keys with nulls': orders.join(orders.foreach('name', 'qty'), { on: ['name', 'qty'] }),
  'a self join': people.join(people, { on: 'age', prefixes: ['a', 'b'] }).filter((r) => r['a::name'].lt(r['b::name'])),
  'a self cross': cities.cross(cities, { prefixes: ['a', 'b'] }).foreach('a::city', 'b::country'),
  'a union with itself': cities.union(cities),
  'a union by name after a join': people.join(cities, { on: 'city' }).union(orders, { byName: true }),
  scalars: orders
    .filter((r) => r.id.lt(totals.scalar('n')))
    .extend((r) => ({ share: r.qty.cast('double').div(totals.scalar('qty')) })),
  'nested operations': baskets.foreach((g) => ({
    name: g.group,
    items: count(distinct(g.rows.item)),
    spent: sum(foreach(g.rows, (t) => t.qty.mul(t.price))),
    last: limit(order(g.rows, ['id', 'desc']), 1),
  })),
  'a nested filter by the outer row': baskets.foreach((g) => [
    g.group,
    filter(g.rows, (t) => t.qty.gt(avg(g.rows.qty))),
  ]),
  'a nested order by an expression': baskets.foreach((g) => [
    flatten(
      limit(
        order(g.rows, (t) => t.id.neg()),
        2,
      ),
    ),
  ]),
  'a nested order by a cast': baskets.foreach((g) => [
    flatten(
      limit(
        order(g.rows, (t) => t.id.cast('double')),
        1,
      ),
    ),
  ]),
  'a nested limit of nothing': baskets.foreach((g) => [g.group, limit(order(g.rows, 'id'), 0)]),
  'a nested cross': baskets.foreach((g) => [g.group, count(cross(g.rows.id, g.rows.item))]),
  'a nested operation in a filter': baskets.filter((g) => count(distinct(g.rows.item)).gt(1)),
  'a nested operation as a key': baskets
    .group((g) => count(distinct(g.rows.item)))
    .foreach((g) => [g.group, count(g.rows)]),
  'flatten, members and keys': nested
    .foreach((r) => [r.name, r.home.zone, r.tags.get('size').cast('int'), flatten(r.cart), whole(r.home).isNull()])
    .filter((r) => r.qty.gt(1)),
  'a tuple from an object': people
    .foreach((r) => ({ who: { name: r.name, at: { city: r.city } } }))
    .foreach((r) => [r.who.at.city, whole(r.who)]),
  'a word count': load('lines.txt', { using: 'lines', schema: 'line:chararray' })
    .foreach((r) => ({ word: flatten(fn.TOKENIZE(fn.LOWER(r.line))) }))
    .group('word')
    .foreach((g) => [g.group, count(g.rows)]),
  'a function with settings': baskets.foreach((g) => [fn.TOP.with('ASC')(1, 0, g.rows)]),
  'rows without a schema': ragged.filter((r) => r.$0.gt(1)).foreach((r) => [r.$1, r.$3]),
  datetimes: load('times.txt', { using: pigStorage({ delimiter: '|' }), schema: 'at:datetime, n:int' })
    .filter((r) => r.at.gt(new Date('2026-01-31T12:00:00Z')))
    .foreach((r) => [fn.GetMonth(r.at), r.at.cast('chararray')]),
  'a command': people
    .foreach('name', 'age')
    .stream(`awk -F'\\t' -v OFS='\\t' '{ print $2, $NF, "a" }'`, { schema: 'age:int, again:int, a:chararray' }),
  'CSV with a header': load('items.csv', { schema: 'item:chararray, note:chararray, stock:int' }).foreach((r) => [
    r.item,
    fn.SIZE(r.note),
    r.stock.add(1),
  ]),
  'CSV whose schema is in another order': load('items.csv', {
    schema: 'stock:int, item:chararray, note:chararray',
  }).foreach('stock', 'item'),
  'CSV without a header': load('bare.csv', { schema: 'item:chararray, stock:int' }),
  'TSV with odd names': load('spaced.tsv', {
    schema: { 'first name': 'chararray', group: 'int', filter: 'chararray' },
  }).filter((r) => r.group.gt(1)),
  'an access log': load('access.log').filter((r) => r.status.gte(404)),
  'several paths': tabbed(['people.tsv', 'cit*.tsv'], 'first:chararray'),
};
