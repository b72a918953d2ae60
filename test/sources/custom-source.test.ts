import { Field, Float64, Schema, tableFromArrays, Utf8 } from 'apache-arrow';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { EXAMPLE_LOG } from '../support/files.ts';
import { read, stored, threaded } from '../support/streams.ts';

const schema = new Schema([
  new Field('a', new Float64(), true),
  new Field('b', new Utf8(), true),
  new Field('c', new Float64(), true),
]);
const table = tableFromArrays({ c: [0, 10, null, 30, 40], b: ['v', 'w', 'x', null, 'z'], a: [0, 1, 2, 3, 4] });

/** Gives all of its columns, in another order, as Arrow slices and dictionaries, whatever it is asked. */
function spy({ honoursFilters = false, batches = table.slice(1).batches } = {}) {
  const names = (fields) => fields.map(({ field }) => field.name);
  const requests = [];
  const using = {
    determineSchema: () => schema,
    fieldsToRead({ fields, filters, limit }) {
      requests.push({ fields: names(fields), filters: filters.map((filter) => names(filter.fields)), limit });
      return { filters: honoursFilters };
    },
    async *read() {
      yield* batches;
    },
  };
  return { relation: load(EXAMPLE_LOG, { using }), requests };
}

test('a source is asked only for what the job reads', async () => {
  const { relation, requests } = spy();
  const projected = relation
    .foreach((r) => ({ x: r.c.add(1), y: r.b, z: r.a }))
    .foreach('z', 'x')
    .limit(3);
  expect((await read(projected)).rows).toEqual([
    [1, 11],
    [2, null],
    [3, 31],
  ]);
  expect(requests).toEqual([{ fields: ['a', 'c'], filters: [], limit: 3 }]);
});

test("a source that honours filters gets each condition, and the filter's fields apart from the others", async () => {
  const { relation, requests } = spy({ honoursFilters: true });
  await relation
    .filter((r) => r.a.gt(1).and(r.c.gt(r.a)))
    .foreach('b')
    .limit(2)
    .toArray();
  expect(requests).toEqual([{ fields: ['b'], filters: [['a'], ['a', 'c']], limit: 2 }]);
});

test('a source that declines a filter is asked again, and the engine filters', async () => {
  const { relation, requests } = spy();
  const { text, threads } = await stored(
    relation
      .filter((r) => r.a.gt(1))
      .foreach('b')
      .limit(2),
    'csv',
    threaded(100),
  );
  expect({ text, threads }).toEqual({ text: 'b\nx\n\n', threads: 1 });
  expect(requests.at(-1)).toEqual({ fields: ['a', 'b'], filters: [], limit: undefined });
});

test('a filter after a limit is not pushed past it', async () => {
  const { relation, requests } = spy({ honoursFilters: true });
  expect(
    (
      await read(
        relation
          .limit(2)
          .filter((r) => r.a.gt(1))
          .foreach('a'),
      )
    ).rows,
  ).toEqual([[2]]);
  expect(requests).toEqual([{ fields: ['a'], filters: [], limit: 2 }]);
});

test.each([
  [{ a: ['text'] }, /gave "a" as Utf8/],
  [{ other: [1] }, /without the column "a"/],
])('a batch that contradicts the schema is an error', async (columns, message) => {
  const { relation } = spy({ batches: [...table.batches, ...tableFromArrays(columns).batches] });
  await expect(relation.foreach('a').toArray()).rejects.toThrow(message);
});
