import fc from 'fast-check';
import { expect, test } from 'vitest';
import { from, load, pigStorage, utf8Converter } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { loadText, read, stored } from '../support/streams.ts';

const SCHEMA = 'id:int, t:(s:chararray, b:{(n:int, m:[(x:double)])}), tags:[chararray]';

const word = fc.stringMatching(/^[a-zé😀 ]{1,5}$/u);
const orNull = (values) => fc.option(values, { nil: null });
const mapOf = (values) =>
  fc.uniqueArray(fc.tuple(word, orNull(values)), { selector: ([key]) => key }).map((entries) => new Map(entries));
const rows = fc.array(
  fc.record(
    {
      id: fc.integer(),
      t: orNull(
        fc.record({
          s: word,
          b: fc.array(fc.record({ n: orNull(fc.integer()), m: mapOf(fc.record({ x: orNull(fc.double()) })) })),
        }),
      ),
      tags: orNull(mapOf(word)),
    },
    { noNullPrototype: true },
  ),
  { maxLength: 5 },
);

test('nested values come back from their text as they were', async () => {
  const comesBack = async (data) => {
    const { text } = await stored(from(data, { schema: SCHEMA }), pigStorage());
    expect(await loadText(text, { using: pigStorage(), schema: SCHEMA }).toArray()).toEqual(data);
  };
  await fc.assert(fc.asyncProperty(rows, comesBack), { seed: 1, numRuns: 25 });
});

test('a malformed value leaves nothing behind in its neighbours, and its line is reported', async () => {
  const text = '{(1,[a#2])}\n{(3,[b#4]),(5,[c#6\n{(x,[d#8])}\n';
  const { rows, warnings } = await read(loadText(text, { using: pigStorage(), schema: 'b:{(n:int, m:[int])}' }));
  expect(rows).toEqual([[[{ n: 1, m: new Map([['a', 2]]) }]], [null], [[{ n: null, m: new Map([['d', 8]]) }]]]);
  expect(warnings).toEqual([
    ['failed-cast', 2],
    ['failed-cast', 3],
  ]);
});

test('what a bag has outside its tuples is dropped as Pig drops it, but with a warning', async () => {
  const { rows, warnings } = await read(
    loadText('{ (1) , (2) }\n{3,4}\n', { using: pigStorage(), schema: 'b:{(n:int)}' }),
  );
  expect(rows).toEqual([[[{ n: 1 }, { n: 2 }]], [[]]]);
  expect(warnings).toEqual([['failed-cast', 2]]);
});

test('the last value of a key wins in a large map too', async () => {
  const entries = Array.from({ length: 40 }, (_, index) => `k${index % 39}#${index}`);
  const { text } = await stored(loadText(`[${entries}]`, { using: pigStorage(), schema: 'm:[int]' }), pigStorage());
  expect(text).toBe(`[${['k0#39', ...entries.slice(1, -1)]}]\n`);
});

test('brackets of any depth are just text within an untyped member', async () => {
  const deep = `(${'('.repeat(200_000)}${')'.repeat(200_000)},b)\n`;
  expect((await stored(loadText(deep, { using: pigStorage(), schema: 't:()' }), pigStorage())).text).toBe(deep);
});

test('CSV quotes a nested value that has the delimiter', async () => {
  const relation = loadText('(1,a)\t{(2)}\n', { using: pigStorage(), schema: 't:(n:int, s), b:{(n:int)}' });
  expect((await stored(relation, 'csv')).text).toBe('t,b\n"(1,a)",{(2)}\n');
});

test('a converter sees the simple values within others, even when they are cast later', async () => {
  const converter = {
    fromBytes: (bytes, type) =>
      type.kind === 'int' ? Number.parseInt(Buffer.from(bytes).toString(), 16) : utf8Converter.fromBytes(bytes, type),
    toBytes: (value, type) =>
      type.kind === 'int' ? Buffer.from(value.toString(2)) : utf8Converter.toBytes(value, type),
  };
  const using = pigStorage({ converter });
  inDirectory({ 'in.tsv': '{(a),(f)}\t[k#10]\n' });
  const relation = load('in.tsv', { using, schema: 'b:{(n:int)}, m:[]' }).foreach((r) => ({
    b: r.b,
    k: r.m.get('k').cast('int'),
  }));
  expect((await read(relation)).rows).toEqual([[[{ n: 10 }, { n: 15 }], 16]]);
  expect((await stored(relation, using)).text).toBe('{(1010),(1111)}\t10000\n');
});
