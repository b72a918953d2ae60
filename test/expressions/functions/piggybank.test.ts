// Pig's own answers are in conformance/cases/piggybank.cases.
import { expect, test } from 'vitest';
import { compileScript, from } from '../../../src/index.ts';

const PACKAGE = 'org.apache.pig.piggybank.evaluation';
const properties = { 'udf.import.list': `com.example.:${PACKAGE}:${PACKAGE}.string.` };

async function generate(items, rows) {
  const script = await compileScript(`out = FOREACH (GROUP $rows ALL) GENERATE ${items};`, { properties });
  return (await script.bind({ rows: from(rows) }).relation('out')).toArray();
}

test('the import list gives short names', async () => {
  expect(await generate('Reverse(MAX($1.s)) AS s', [{ s: 'a😀b' }])).toEqual([{ s: 'b😀a' }]);
});

test('Stitch pads a shorter bag with nulls', async () => {
  const rows = await generate("FLATTEN(Stitch($1, {('x')})) AS (n, s)", [{ n: 1 }, { n: 2 }]);
  expect(rows).toEqual([
    { n: 1, s: 'x' },
    { n: 2, s: null },
  ]);
});

test('a window may reach past the end of the bag', async () => {
  const rows = await generate("FLATTEN(Over($1.n, 'last_value', 0, 1)) AS n", [{ n: 1 }, { n: 2 }]);
  expect(rows).toEqual([{ n: 2 }, { n: null }]);
});

test.each([
  ["Over($1, 'rank')", 'rank needs the positions of the sort keys'],
  ["Over($1, 'ntile', 0, 0, 0)", 'ntile needs a number of tiles'],
  ['Over($1, group)', 'must be constants'],
  ["Over($1, 'lag', 0, 0, 1, 'none')", 'not of the type of the field'],
])('%s is refused', async (call, message) => {
  await expect(generate(call, [{ n: 1 }])).rejects.toThrow(message);
});
