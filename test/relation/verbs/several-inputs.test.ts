import { expect, test } from 'vitest';
import { columns, count, fn, from } from '../../../src/index.ts';
import { loadText } from '../../support/streams.ts';
import { orders, people, sortedTable } from '../shop.ts';

const ages = people.foreach('name', 'age').limit(3);
const ids = orders.foreach('id', 'name');
const cities = from([{ town: 'oslo', land: 'no' }]);
const BOTH = ['ada,36,1', 'ada,36,2', 'ada,36,4', 'bo,19,3'];
const sizes = (groups) => groups.foreach((g) => [g.group, { a: count(g.a), b: count(g.b) }]);
const bare = (text) => loadText(text, { using: 'pig' });

test.each([
  [() => ages.join(ids, { on: 'name' }), ['name,age,id', ...BOTH]],
  [() => ages.join(ids, { on: 'name', using: 'replicated', parallel: 2 }), ['name,age,id', ...BOTH]],
  [() => ages.join(ids.order('name'), { on: 'name', using: 'merge' }), ['name,age,id', ...BOTH]],
  [() => ages.join(ids, { on: 'name', type: 'left' }), ['name,age,id', ...BOTH, 'cy,,']],
  [() => ages.join(ids, { on: 'name', type: 'right' }), ['name,age,id', ...BOTH, 'zed,,5']],
  [() => ages.join(ids, { on: (r) => ({ key: r.name }), type: 'full' }), ['name,age,id', ...BOTH, 'cy,,', 'zed,,5']],
  [() => ages.join(ids, { on: 'name', type: 'semi' }), ['name,age', 'ada,36', 'bo,19']],
  [() => ages.join(ids, { on: 'name', type: 'anti' }), ['name,age', 'cy,']],
  [() => people.limit(2).join(cities, { by: ['city', 'town'] }), ['name,age,city,town,land', 'ada,36,oslo,oslo,no']],
  [() => ages.join(people, { on: ['name', 'age'] }), ['name,age,city', 'ada,36,oslo', 'bo,19,rome']],
  [() => ages.join(people, { on: columns({ to: 'age' }), type: 'anti' }), ['name,age', 'cy,']],
  [
    () => ages.join([ids.limit(1), people.foreach('name', 'city')], { on: 'name' }),
    ['name,age,id,city', 'ada,36,1,oslo'],
  ],
  [
    () => ids.join(ids, { by: [(r) => r.id.add(4), 'id'], prefixes: ['a', 'b'] }),
    ['a::id,a::name,b::id,b::name', '1,ada,5,zed'],
  ],
  [
    () => ages.join(ids.limit(1), { on: (r) => fn.UPPER(r.name), prefixes: [undefined, 'o'] }),
    ['name,age,o::id,o::name', 'ada,36,1,ada'],
  ],
  [() => bare('a\t1\nb\t2\n').join(bare('b\tx\ty\n'), { on: '$0' }), [undefined, 'b,2,b,x,y']],
  [
    () => sizes(ages.cogroup(ids, { on: 'name', bags: ['a', 'b'] })),
    ['group,a,b', 'ada,1,3', 'bo,1,1', 'cy,1,0', 'zed,0,1'],
  ],
  [
    () => sizes(people.cogroup(cities, { by: ['city', 'town'], bags: ['a', 'b'], inner: ['b'] })),
    ['group,a,b', 'oslo,2,1'],
  ],
  [() => ages.limit(2).cross(cities), ['name,age,town,land', 'ada,36,oslo,no', 'bo,19,oslo,no']],
  [
    () => cities.cross([cities, ids.limit(1)], { prefixes: ['a', 'b', undefined] }),
    ['a::town,a::land,b::town,b::land,id,name', 'oslo,no,oslo,no,1,ada'],
  ],
  [
    () => cities.union([cities, people.foreach('city', 'name').limit(1)]),
    ['town,land', 'oslo,ada', 'oslo,no', 'oslo,no'],
  ],
  [() => ages.limit(1).union(from([{ id: 1, age: 0.5 }]), { byName: true }), ['name,age,id', ',0.5,1', 'ada,36.0,']],
])('%s', async (build, expected) => {
  expect(await sortedTable(build())).toEqual(expected);
});

test.each([
  [() => people.join(orders), /options of join/],
  [() => people.join(orders, {}), /either "on"/],
  [() => people.join(orders, { on: 'name', by: ['name', 'name'] }), /either "on"/],
  [() => people.join(orders, { by: 'name' }), /each of the 2 inputs/],
  [() => people.join(orders, { on: 'name', type: 'outer' }), /'inner', 'left'/],
  [() => people.join(orders, { on: 'name', how: 'left' }), /no option "how"/],
  [() => people.join([orders, orders], { on: 'name', type: 'left' }), /two inputs/],
  [() => people.join(orders, { on: 'name', type: 'semi', prefixes: ['a', 'b'] }), /no prefixes/],
  [() => people.join(people, { on: 'name' }).toArray(), /two fields would be called "age"/],
  [() => people.join('orders.csv', { on: 'name' }), /expected a relation/],
  [() => people.union([]), /is empty/],
  [() => people.union(people, people), /options of union/],
  [() => people.cogroup(orders, { on: 'name' }), /"bags" is a list/],
  [() => people.cogroup(orders, { on: 'name', bags: ['people', 'orders'], inner: ['order'] }), /Did you mean "orders"/],
])('%s is refused', async (mistake, message) => {
  await expect(async () => mistake()).rejects.toThrow(message);
});
