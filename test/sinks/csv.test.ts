import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csv, from } from '../../src/index.ts';
import { loadText, stored } from '../support/streams.ts';

const written = async (rows, options, schema) => (await stored(from(rows, { schema }), csv(options))).text;

test.each([undefined, 'NA', '\\N'])('with the marker %s, any text and nulls come back as they were', async (marker) => {
  const text = fc.option(
    fc.string({ unit: fc.constantFrom('NA', '\\N', ' ', '\t', ',', ';', '"', '\n', 'é'), maxLength: 3 }),
  );
  const rows = fc.array(fc.record({ id: fc.bigInt(0n, 9n), left: text, right: text }, { noNullPrototype: true }), {
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(rows, async (given) => {
      const options = { null: marker };
      const csvText = await written(given, options, 'id:long, left:chararray, right:chararray');
      expect(await loadText(csvText, { using: 'csv', options }).toArray()).toEqual(given);
    }),
    { seed: 3, numRuns: 40 },
  );
});

test('a marker is written for the nulls of every type, and quoted where it is a value', async () => {
  const rows = [
    { a: null, b: null },
    { a: -1, b: '-1' },
  ];
  const text = await written(rows, { null: '-1', header: false }, 'a:int, b:chararray');
  expect(text).toBe('-1,-1\n"-1","-1"\n');
  expect(await loadText(text, { schema: 'a:int, b:chararray', options: { null: '-1' } }).toArray()).toEqual(rows);
  expect(() => csv({ null: 'a,b' })).toThrow('delimiter');
});

test('in spreadsheet mode, text that starts like a formula stays text, and numbers stay numbers', async () => {
  const texts = ['=1+1', '+1', '-1', '@A1', '\t=1', '\r=1', ' =1', '＝1', '=""', 'a;=1', 'a-b', '', null];
  const rows = texts.map((text) => [text, -1, '-0.05']);
  const relation = from(rows, { schema: 'text:chararray, n:int, d:bigdecimal' }).rename({ text: '=name' });
  const cells = ["'=1+1", "'+1", "'-1", "'@A1", "'\t=1", "'\r=1", "' =1", "'＝1", `'=""""`, 'a;=1', 'a-b', ''];
  const lines = [`\ufeff"'=name","n","d"`, ...cells.map((cell) => `"${cell}",-1,-0.05`), ',-1,-0.05', ''];
  expect((await stored(relation, 'csv', { options: { spreadsheet: true, bom: true } })).text).toBe(lines.join('\n'));
});
