// Where Pig fails or outgrows its own schema, and so no recorded case can say what is right.
import { expect, test } from 'vitest';
import { compileScript } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { collector } from '../support/streams.ts';

async function run(script) {
  inDirectory({ 'in.tsv': '1\t{(1,p),(2,q)}\t[a#1,b#]\ta\n2\t\t\t\n' });
  const output = collector();
  await (await compileScript(script)).run({ output });
  return output.text().trimEnd().split('\n');
}

const LOAD = "a = LOAD 'in.tsv' AS (i:int, g:{(x:int, y:chararray)}, m:[int], key:chararray);";

test.each([
  ['IsEmpty(g), IsEmpty(m)', '(false,false)', '(,)'],
  ["DIFF(g, {(1,'p')}), DIFF(key, 'b')", '({(2,q)},{(a),(b)})', '(,)'],
  ['KEYSET(null), BagToString(g, null)', '(,)', '(,)'],
  ['INVERSEMAP(m)', '([1#{(a)},null#{(b)}])', '()'],
  ['m#key', '(1)', '()'],
  ["(i == 1 ? g : {(0.5,'z')})", '({(1.0,p),(2.0,q)})', '({(0.5,z)})'],
  ["(i == 1 ? g : {('none',0)})", '({(1,p),(2,q)})', '({(none,0)})'],
  ["FLATTEN(TOMAP('k', (1,2), 'n', 0)#'k')", '((1,2))', '((1,2))'],
])('%s', async (items, ...rows) => {
  expect(await run(`${LOAD} b = FOREACH a GENERATE ${items}; DUMP b;`)).toEqual(rows);
});

test('a nested LIMIT may take its count from the row', async () => {
  const rows = await run(`${LOAD} b = FOREACH a { l = LIMIT g i; GENERATE l; }; DUMP b;`);
  expect(rows).toEqual(['({(1,p)})', '({})']);
});

test('a word that spells a type is a name where the other fields have names', async () => {
  const described = await run("a = LOAD 'in.tsv' AS (lat:double, long); DESCRIBE a;");
  expect(described).toEqual(['a: {lat: double,long: bytearray}']);
});
