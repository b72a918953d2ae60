// Compiled against the built package by types.test.ts, and never run.
import type { Table } from 'apache-arrow';
import {
  avg,
  type Columns,
  columns,
  count,
  cross,
  distinct,
  filter,
  flatten,
  fn,
  foreach,
  from,
  ifElse,
  limit,
  load,
  max,
  min,
  operators,
  order,
  type Relation,
  type Row,
  sum,
  type Value,
  whole,
} from 'pigpipe';
import { expectTypeOf } from 'vitest';

declare function rowOf<C extends Columns>(relation: Relation<C>): Row<C>;
declare function columnsOf<C extends Columns>(relation: Relation<C>): C;

const hits = load('hits', { schema: 'ts:long, user:chararray, status:int, bytes:long' });
const users = load('users', { schema: { user: 'chararray', age: 'int' } });
const shoppers = load('shoppers', {
  schema: 'name:chararray, home:(zone:int, in:chararray), cart:bag{t:(item:chararray, qty:int)}, tags:[int], any:map[]',
});
const unknown = load('anything');
type Hits = { ts: 'long'; user: 'chararray'; status: 'int'; bytes: 'long' };

// The design's opening example.
const worst = hits
  .filter((r) => r.status.gte(500))
  .group('user')
  .foreach((g) => ({ user: g.group, errors: count(g.rows), bytes: sum(g.rows.bytes) }))
  .order(['errors', 'desc'], 'user')
  .limit(10);
expectTypeOf(rowOf(worst)).toEqualTypeOf<{ user: string | null; errors: bigint | null; bytes: bigint | null }>();
expectTypeOf((await worst.toArray({ longs: 'number' }))[0].errors).toEqualTypeOf<number | null>();

// Nested schemas.
expectTypeOf(rowOf(shoppers)).toEqualTypeOf<{
  name: string | null;
  home: { zone: number | null; in: string | null } | null;
  cart: { item: string | null; qty: number | null }[] | null;
  tags: Map<string, number | null> | null;
  any: Map<string, Value> | null;
}>();
expectTypeOf(columnsOf(load('x', { schema: 'a::b:{(t:(x:int, y:[(p, q:long)]), z)}, c' }))).toEqualTypeOf<{
  'a::b': { bag: { t: { tuple: { x: 'int'; y: { map: { tuple: { p: 'bytearray'; q: 'long' } } } } }; z: 'bytearray' } };
  c: 'bytearray';
}>();
expectTypeOf(rowOf(load('x', { schema: { cart: { bag: { qty: 'long' } } } })).cart).toEqualTypeOf<
  { qty: bigint | null }[] | null
>();
expectTypeOf(rowOf(from([{ id: 1n, tags: [{ n: 1 }], at: new Date() }]))).toEqualTypeOf<{
  id: bigint | null;
  tags: { n: number | null }[] | null;
  at: Date | null;
}>();
expectTypeOf(columnsOf(from<{ n: 'int' }>({} as Table))).toEqualTypeOf<{ n: 'int' }>();
expectTypeOf(columnsOf(from([[1]], { schema: 'n:int' }))).toEqualTypeOf<{ n: 'int' }>();

const tagged = from([{ tags: ['a'] }]).foreach((r) => ({ first: limit(r.tags, 1), least: min(r.tags.item) }));
expectTypeOf(rowOf(tagged)).toEqualTypeOf<{ first: (string | null)[] | null; least: string | null }>();

// foreach, extend and rename.
expectTypeOf(
  columnsOf(
    shoppers.foreach((r) => [
      r.name,
      r.home.in,
      r.home.zone.cast('long'),
      r.tags.get('k').as('k'),
      flatten(r.cart),
      { one: 1 },
    ]),
  ),
).toEqualTypeOf<{
  name: 'chararray';
  in: 'chararray';
  zone: 'long';
  k: 'int';
  item: 'chararray';
  qty: 'int';
  one: 'int';
}>();
expectTypeOf(
  columnsOf(
    shoppers.foreach((r) => [flatten(r.tags, { prefix: 't' }), { n: flatten(r.cart.qty), at: { zone: r.home.zone } }]),
  ),
).toEqualTypeOf<{ 't::key': 'chararray'; 't::value': 'int'; n: 'int'; at: { tuple: { zone: 'int' } } }>();
expectTypeOf(columnsOf(hits.foreach(columns({ except: ['ts', 'user'] })))).toEqualTypeOf<{
  status: 'int';
  bytes: 'long';
}>();
expectTypeOf(columnsOf(hits.foreach(columns({ from: 'user', to: 'status' })))).toEqualTypeOf<{
  ts?: 'long';
  user: 'chararray';
  status: 'int';
  bytes?: 'long';
}>();
hits.foreach(columns({ from: 'user' })).filter((r) => r.bytes.add(1).gt(r.status));
expectTypeOf(
  columnsOf(users.extend((r) => ({ age: r.age.div(0.5), adult: r.age.gte(18) })).rename({ user: 'name' })),
).toEqualTypeOf<{ name: 'chararray'; age: 'double'; adult: 'boolean' }>();
expectTypeOf(columnsOf(users.rank(['age', 'desc'], { as: 'place', dense: true })).place).toEqualTypeOf<'long'>();
expectTypeOf(columnsOf(users.rank()).rank).toEqualTypeOf<'long'>();
expectTypeOf(columnsOf(hits.split({ bad: (r) => r.status.gte(500), rest: 'otherwise' }).rest)).toEqualTypeOf<Hits>();
expectTypeOf(columnsOf(hits.stream('wc -l', { schema: 'n:int' }))).toEqualTypeOf<{ n: 'int' }>();
hits.order((r) => r.ts.neg(), [(r) => r.bytes.mod(2), 'desc'], { parallel: 2 });

// Groups and bags.
expectTypeOf(columnsOf(hits.group(['user', 'status']))).toEqualTypeOf<{
  group: { tuple: { user: 'chararray'; status: 'int' } };
  rows: { bag: Hits };
}>();
expectTypeOf(columnsOf(hits.group((r) => r.ts.div(60))).group).toEqualTypeOf<'long'>();
expectTypeOf(columnsOf(hits.group(['user'])).group).toEqualTypeOf<'chararray'>();
expectTypeOf(columnsOf(hits.group((r) => ({ minute: r.ts.div(60) }))).group).toEqualTypeOf<{
  tuple: { minute: 'long' };
}>();
expectTypeOf(columnsOf(hits.cube('user', { rollup: ['status'] })).group).toEqualTypeOf<{
  tuple: { user: 'chararray'; status: 'int' };
}>();
expectTypeOf(columnsOf(hits.rollup('user')).group).toEqualTypeOf<'chararray'>();
expectTypeOf(
  columnsOf(
    hits.groupAll().foreach((g) => ({
      users: count(distinct(g.rows.user)),
      mean: avg(g.rows.status),
      first: min(g.rows.user),
      worst: max(filter(g.rows, (t) => t.user.neq(g.group)).status),
      kilobytes: sum(foreach(g.rows, (t) => t.bytes.div(1024.5))),
      top: foreach(limit(order(g.rows, ['bytes', 'desc']), 3), 'ts'),
      pairs: cross(g.rows.ts, g.rows.ts, { prefixes: ['a', 'b'] }),
    })),
  ),
).toEqualTypeOf<{
  users: 'long';
  mean: 'double';
  first: 'chararray';
  worst: 'int';
  kilobytes: 'double';
  top: { bag: { ts: 'long' } };
  pairs: { bag: { 'a::ts': 'long'; 'b::ts': 'long' } };
}>();

// Several inputs.
expectTypeOf(columnsOf(hits.join(users, { on: 'user', type: 'left' }))).toEqualTypeOf<{
  ts: 'long';
  user: 'chararray';
  status: 'int';
  bytes: 'long';
  age: 'int';
}>();
expectTypeOf(columnsOf(hits.join(users, { by: ['status', (r) => r.age.add(1)], type: 'anti' }))).toEqualTypeOf<Hits>();
expectTypeOf(columnsOf(users.join([users, users], { on: ['age'], prefixes: ['a', 'b', undefined] }))).toEqualTypeOf<{
  'a::user': 'chararray';
  'a::age': 'int';
  'b::user': 'chararray';
  'b::age': 'int';
  user: 'chararray';
  age: 'int';
}>();
expectTypeOf(
  columnsOf(users.cogroup(hits, { by: ['age', (r) => r.ts], bags: ['people', 'hits'], inner: ['hits'] })),
).toEqualTypeOf<{
  group: 'long';
  people: { bag: { user: 'chararray'; age: 'int' } };
  hits: { bag: Hits };
}>();
expectTypeOf(columnsOf(users.cogroup(hits, { on: 'user', bags: ['a', 'b'] })).group).toEqualTypeOf<'chararray'>();
const elders = load('elders', { schema: 'age:long, born:datetime' });
expectTypeOf(columnsOf(users.union(elders, { byName: true }))).toEqualTypeOf<{
  user: 'chararray';
  age: 'long';
  born: 'datetime';
}>();
expectTypeOf(columnsOf(users.union([users, users]))).toEqualTypeOf<{ user: 'chararray'; age: 'int' }>();
expectTypeOf(columnsOf(hits.join(unknown, { on: 'user' })).ts).toEqualTypeOf<'long'>();
hits.filter((r) => r.bytes.gt(worst.scalar('bytes')));

// Built-in functions.
expectTypeOf(
  columnsOf(
    hits.foreach((r) => ({
      loud: fn.UPPER(r.user),
      size: fn.ABS(r.ts),
      root: fn.SQRT(r.status),
      all: fn.CONCAT(r.user, '-', r.user),
    })),
  ),
).toEqualTypeOf<{ loud: 'chararray'; size: 'long'; root: 'double'; all: 'chararray' }>();
hits.foreach((r) => ({ word: flatten(fn.TOKENIZE(r.user)) })).filter((r) => r.word.matches('a.*'));
shoppers.filter((r) => whole(r.home).isNull().or(fn.SIZE(r.cart).gt(1)));

// Where the columns are not known, anything goes.
unknown
  .group((r) => [r.home.zone, r.tags.get('k')])
  .foreach((g) => [flatten(g.group), { n: sum(g.rows.in).add(1), kept: count(filter(g.rows, (t) => t.x.gt(1))) }])
  .filter((r) => ifElse(r.n.gt(r.zone), r.zone, 0).add(1).gt(r.kept));
unknown.foreach((r) => [r.a, flatten(r.cart), { n: sum(r.cart.qty) }]).order('a', 'item');
operators.foreach((r) => ({ n: r.a.add(1) }));
operators.group((r) => r.a, { using: 'collected' });
operators.order(['a', 'desc'], (r) => r.b);

// Code that is generic in the columns.
export function present<C extends Columns>(relation: Relation<C>, name: keyof C & string) {
  return relation
    .filter((r) => r[name].isNotNull())
    .order(name)
    .foreach(name);
}
const commonest =
  <C extends Columns>(key: keyof C & string) =>
  (relation: Relation<C>) =>
    (relation as Relation)
      .group(key)
      .foreach((g) => ({ value: g.group, n: count(g.rows) }))
      .order(['n', 'desc']);
expectTypeOf(columnsOf(hits.pipe(commonest('user'))).n).toEqualTypeOf<'long'>();
export const untyped: Relation = shoppers;
export const narrowed: Relation<{ status: 'int' }> = hits;
hits.filter((r) => {
  let total = r.ts;
  total = r.bytes;
  total = total.add(1);
  return total.gt(0);
});

// @ts-expect-error: no such column
hits.group('usr');
// @ts-expect-error: no such column
hits.order(['usr', 'desc']);
// @ts-expect-error: no such direction
hits.order(['user', 'down']);
// @ts-expect-error: no such column
hits.foreach(columns({ except: ['usr'] }));
// @ts-expect-error: no such column
hits.rename({ user: 'name', stauts: 'code' });
// @ts-expect-error: the other input has no such column
hits.join(users, { on: 'status' });
// @ts-expect-error: each input has its own keys
hits.join(users, { by: ['age', 'status'] });
// @ts-expect-error: no such bag
hits.cogroup(users, { on: 'user', bags: ['a', 'b'], inner: ['c'] });
// @ts-expect-error: a semi join keeps the first input's columns alone
hits.join(users, { on: 'user', type: 'semi' }).foreach('age');
// @ts-expect-error: text is not summed
hits.groupAll().foreach((g) => ({ n: sum(g.rows.user) }));
// @ts-expect-error: a column is not a bag
hits.foreach((r) => ({ n: sum(r.bytes) }));
// @ts-expect-error: a tuple has only its fields
shoppers.filter((r) => r.home.isNull());
// @ts-expect-error: a number is not flattened
hits.foreach((r) => flatten(r.ts));
// @ts-expect-error: a number is not a map
hits.foreach((r) => ({ x: r.ts.get('k') }));
// @ts-expect-error: a number is not text
hits.foreach((r) => ({ x: fn.UPPER(r.ts) }));
// @ts-expect-error: no such function
hits.foreach((r) => ({ x: fn.UPPERCASE(r.user) }));
