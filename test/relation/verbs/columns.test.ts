import { expect, test } from 'vitest';
import { columns, count, flatten, fn, from, ifElse, lit, max, whole } from '../../../src/index.ts';
import { loadText } from '../../support/streams.ts';
import { orders, people, shoppers, table } from '../shop.ts';

const first = orders.limit(1);
const ragged = () => loadText('a\tb\tc\nd\te\n', { using: 'pig' });

test.each([
  [() => first.foreach('qty', columns({ to: 'name' })), ['qty,id,name', '2,1,ada']],
  [() => first.foreach(columns({ from: 'name', to: '$2' })), ['name,item', 'ada,tea']],
  [() => first.foreach(columns({ except: ['id', 'item'] })), ['name,qty', 'ada,2']],
  [
    () => first.foreach((r) => [columns({ from: 'item' }), r.id.add(1).as('next'), { one: 1 }]),
    ['item,qty,next,one', 'tea,2,2,1'],
  ],
  [() => first.foreach((r) => [r.id.cast('long'), r.id.neg(), ifElse(r.id.gt(0), r.qty, 0)]), ['id,$1,$2', '1,-1,2']],
  [() => first.foreach((r) => ({ line: { what: r.item, n: r.qty } })).foreach((r) => r.line.n), ['n', '2']],
  [() => first.foreach(() => ({ text: fn.CONCAT(columns({ from: 'name', to: 'item' })) })), ['text', 'adatea']],
  [
    () => first.extend((r) => ({ name: fn.UPPER(r.name), twice: r.qty.mul(2) })),
    ['id,name,item,qty,twice', '1,ADA,tea,2,4'],
  ],
  [() => orders.limit(1n).foreach(() => ({ big: lit(2n ** 70n).add(1) })), ['big', '1180591620717411303425']],
  [() => first.rename({ id: 'qty', qty: 'id' }), ['qty,name,item,id', '1,ada,tea,2']],
  [
    () => shoppers.foreach((r) => [r.home.in, r.home.as.as('n'), r.tags.get('vip').add(1).as('vip')]),
    ['in,n,vip', 'east,1,2', ',,'],
  ],
  [() => shoppers.filter((r) => whole(r.home).isNull()).foreach('name'), ['name', 'bo']],
  [() => shoppers.foreach((r) => flatten(r.cart)), ['name,qty', 'tea,2', 'ada,5']],
  [
    () => shoppers.foreach((r) => [r.name, flatten(r.cart, { prefix: 'c' })]),
    ['name,c::name,c::qty', 'ada,tea,2', 'ada,ada,5'],
  ],
  [
    () => shoppers.foreach((r) => [flatten(r.cart).as('what', 'n'), flatten(r.tags)]),
    ['what,n,key,value', 'tea,2,vip,1', 'ada,5,vip,1'],
  ],
  [
    () => shoppers.foreach((r) => flatten(r.cart).as({ what: 'chararray', n: 'double' })),
    ['what,n', 'tea,2.0', 'ada,5.0'],
  ],
  [
    () => from([{ line: 'a b' }]).extend((r) => ({ word: flatten(fn.TOKENIZE(r.line)) })),
    ['line,word', 'a b,a', 'a b,b'],
  ],
  [() => ragged().foreach(columns({ from: '$1' })), [undefined, 'b,c', 'e']],
  [() => ragged().foreach((r) => ({ last: r.$2 })), ['last', 'c', '']],
])('%s', async (build, expected) => {
  expect(await table(build())).toEqual(expected);
});

test('text casts to nested types, named as text or as objects', async () => {
  const cast = loadText('(1,x)\t{(2),(3)}\t[k#4]\n', { using: 'pig' }).foreach((r) => ({
    pair: r.$0.cast('(n:int, s:chararray)'),
    n: r.$0.cast('(n:int, s:chararray)').n,
    bag: r.$1.cast({ bag: { n: 'long' } }),
    map: r.$2.cast({ map: 'int' }),
  }));
  expect(await cast.toArray()).toEqual([
    { pair: { n: 1, s: 'x' }, n: 1, bag: [{ n: 2n }, { n: 3n }], map: new Map([['k', 4]]) },
  ]);
});

test('a function takes the settings of DEFINE', async () => {
  const least = orders
    .filter((r) => r.name.eq('ada'))
    .groupAll()
    .foreach((g) => flatten(fn.TOP.with('ASC')(1, 3, g.rows)));
  expect((await table(least)).slice(1)).toEqual(['4,ada,tea,1']);
});

test('a relation of one row is a scalar', async () => {
  const totals = people.groupAll().foreach((g) => ({ oldest: max(g.rows.age), half: count(g.rows).div(2) }));
  const oldest = people.filter((r) => r.age.eq(totals.scalar('oldest'))).foreach('name');
  expect(await table(oldest)).toEqual(['name', 'ada', 'di']);
  expect(await table(people.limit(totals.scalar('half')).foreach('name'))).toEqual(['name', 'ada', 'bo']);
});

test.each([
  [() => people.foreach('name', (r) => r.age), /or else one callback/],
  [() => people.foreach((r) => r), /use columns\(\)/],
  [() => people.foreach(() => undefined), /object of columns/],
  [() => people.foreach(() => ({ all: columns() })), /no one name/],
  [() => people.foreach((r) => ({ t: { x: flatten(r.name) } })), /cannot be flattened/],
  [() => shoppers.foreach((r) => ({ ...r.home })), /use flatten/],
  [() => shoppers.foreach((r) => [r.name, flatten(r.cart)]).toArray(), /"name"/],
  [() => people.foreach(columns({ exept: ['age'] })), /Did you mean "except"/],
  [() => shoppers.foreach((r) => ({ x: flatten(r.cart).as('a', 'b') })), /names one column/],
  [() => people.extend({ one: 1 }), /takes a callback/],
  [() => people.rename({ nmae: 'x' }).toArray(), /Did you mean "name"/],
  [() => people.filter((r) => fn.STARTSWITH(r.name, 'a') && r.age.gt(1)), /built but not used/],
  [() => people.filter((r) => r.name.matches(/a/)), /as a string/],
  [() => lit(1).cast('int, x:int'), /a type is/],
  [() => lit(1).cast({ list: 'int' }), /a type is/],
  [() => from([], { schema: {} }), /a schema is/],
  [() => fn.TOP.with(1), /are strings/],
])('%s is refused', async (mistake, message) => {
  await expect(async () => mistake()).rejects.toThrow(message);
});
