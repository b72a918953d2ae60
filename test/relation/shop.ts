import { from } from '../../src/index.ts';
import { collector } from '../support/streams.ts';

export const people = from(
  [
    ['ada', 36, 'oslo'],
    ['bo', 19, 'rome'],
    ['cy', null, 'oslo'],
    ['di', 36, null],
  ],
  { schema: 'name:chararray, age:int, city:chararray' },
);

export const orders = from(
  [
    [1, 'ada', 'tea', 2],
    [2, 'ada', 'jam', 5],
    [3, 'bo', 'tea', null],
    [4, 'ada', 'tea', 1],
    [5, 'zed', 'jam', 7],
  ],
  { schema: { id: 'int', name: 'chararray', item: 'chararray', qty: 'int' } },
);

export const shoppers = from(
  [
    {
      name: 'ada',
      home: { in: 'east', as: 1, visits: [{ day: null }, { day: 3 }] },
      cart: [
        { name: 'tea', qty: 2 },
        { name: 'ada', qty: 5 },
      ],
      tags: new Map([['vip', 1]]),
    },
    { name: 'bo', home: null, cart: [], tags: new Map() },
  ],
  {
    schema:
      'name:chararray, home:(in:chararray, as:int, visits:{(day:int)}), cart:{(name:chararray, qty:int)}, tags:[int]',
  },
);

/** The names of the columns, and then each row, as DUMP prints it but without the outer parentheses. */
export async function table(relation) {
  const output = collector();
  const names = (await relation.describe())?.fields.map(({ name }) => name).join(',');
  await relation.dump({ output });
  return [
    names,
    ...output
      .text()
      .split('\n')
      .slice(0, -1)
      .map((line) => line.slice(1, -1)),
  ];
}

/** The same, where the order of the rows is unspecified. */
export async function sortedTable(relation) {
  const [names, ...rows] = await table(relation);
  return [names, ...rows.sort()];
}
