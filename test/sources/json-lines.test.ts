import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson, printJson } from '../../src/formats/json/parse-json.ts';
import { load } from '../../src/index.ts';
import { printSchema } from '../../src/schema/schema-text.ts';
import { jsonLinesSource } from '../../src/sources/json/json-lines-source.ts';
import { inDirectory } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { loadText, read, stored, threaded, trickle } from '../support/streams.ts';

const lines = (...values) => values.map((value) => `{"x":${value}}\n`).join('');

test('the parser agrees with JSON.parse, on what is JSON and on what is not', () => {
  const pieces = fc.constantFrom(...'{}[]",: \\u01-.e+', 'true', 'null', '"a"', '\\u00e9', '\t');
  fc.assert(
    fc.property(fc.oneof(fc.json(), fc.string({ unit: pieces, maxLength: 7 })), (text) => {
      const json = parseJson(text);
      if (json === undefined) expect(() => JSON.parse(text)).toThrow();
      else expect(JSON.parse(printJson(json))).toEqual(JSON.parse(text));
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(parseJson('['.repeat(100_000))).toBeUndefined();
});

test.each([
  ['long', '9223372036854775807', '-9223372036854775808'],
  ['biginteger', '1', '9223372036854775808'],
  ['double', '0.30000000000000004', '2.5'],
  ['bigdecimal', '0.1234567890123456789', '-0.05'],
  ['bigdecimal', '9007199254740993', '0.5'],
  ['bigdecimal', '1E+400', '1E-400'],
  ['boolean', 'true', 'null'],
  ['chararray', 'null', 'null'],
  ['chararray', '"00417"', '"42e3"', '"\\"é\\n😀"'],
  ['(b: long,a: {(item: chararray)})', '{"b":1,"a":["p",null]}', '{"b":null,"a":[]}', 'null'],
  ['{(k: long)}', '[{"k":1},{"k":2}]'],
  ['{(item: (k: long))}', '[{"k":1},null]'],
  ['{(item: {(item: long)})}', '[[1,2],[],null]'],
  ['map[chararray]', '{}'],
  ['(__proto__: long,2: long,1: long)', '{"__proto__":1,"2":2,"1":3}'],
])('a column is inferred as %s and written back as it came: %s', async (type, ...values) => {
  const relation = () => loadText(lines(...values));
  expect(printSchema(await relation().describe())).toBe(`{x: ${type}}`);
  expect(await stored(relation())).toMatchObject({ text: lines(...values), warnings: [] });
});

test('values of different kinds are kept as text', async () => {
  expect((await read(loadText(lines('1.50', '"a"', '{"k": [1]}')))).rows.flat()).toEqual(['1.50', 'a', '{"k":[1]}']);
});

test('keys are matched by name, and a declared type rounds nothing in silence', async () => {
  const text = '{"y":2,"x":1}\n{"x":2.5,"y":"3"}\n{"x":2.0,"y":1e3}\n{"x":3000000000}\n{"z":1}\n';
  expect(await read(loadText(text, { schema: 'x:int, y:int' }))).toEqual({
    rows: [
      [1, 2],
      [null, 3],
      [2, 1000],
      [null, null],
      [null, null],
    ],
    warnings: [
      ['failed-cast', 2],
      ['failed-cast', 4],
      ['extra-fields', 5],
    ],
  });
});

test.each([{ threads: 1 }, threaded(400_000)])('what the first records did not show is reported', async (options) => {
  const first = `{"x":1,"t":{"a":1},"pad":"${'.'.repeat(200)}"}\n`.repeat(6000);
  inDirectory({ 'a.jsonl': `${first}{"x":2.5}\n`, 'b.ndjson': `${first}{"x":1,"late":1}\n{"t":{"b":1}}\n` });
  await expect(load('a.jsonl').toArray(options)).rejects.toThrow(/a\.jsonl:6001: "2\.5" in x .* long.*give a schema/);
  const { warnings } = await stored(load('b.ndjson'), 'pig', options);
  expect(warnings[0].examples).toMatchObject([
    { line: 6001, message: expect.stringContaining('"late"') },
    { line: 6002, message: expect.stringContaining('"t.b"') },
  ]);
});

test('a broken line is skipped and located, and chunks may end anywhere', async () => {
  const bytes = Buffer.from('\ufeff{"x":"5€"}\r\n\r\n{"x":\n[1]\n{"x":"z"}');
  const chunks = [...bytes].map((byte) => [byte]);
  expect(await read(load(trickle(chunks), { using: 'jsonl' }))).toEqual({
    rows: [['5€'], ['z']],
    warnings: [
      ['bad-record', 3],
      ['bad-record', 4],
    ],
  });
});

test('text that is not JSON Lines is an error, and no text is no rows', async () => {
  await expect(loadText('a,b\n', { using: 'jsonl' }).toArray()).rejects.toThrow(/Is it JSON Lines/);
  await expect(loadText('a,b\n', { using: 'jsonl', schema: 'a' }).toArray()).rejects.toThrow(/no record/);
  expect(await loadText('', { using: 'jsonl' }).toArray()).toEqual([]);
});

test('a record that comes after no schema was found is an error', async () => {
  const using = { ...jsonLinesSource({}), determineSchema: () => undefined };
  await expect(loadText(`\n${lines(1)}`, { using }).toArray()).rejects.toThrow(/^stream:2: .*give a schema/);
});

test('a first line longer than the usual sample still gives the schema', async () => {
  inDirectory({ 'in.jsonl': lines(`"${'a'.repeat(1_500_000)}"`) });
  expect(printSchema(await load('in.jsonl').describe())).toBe('{x: chararray}');
});

test('every type goes out and comes back under its schema', async () => {
  const schema = 'f:float, d:double, t:datetime, y:bytearray, i:biginteger, m:[(n:int)], b:{(s:chararray)}, o:()';
  const text = 'NaN\t-0.0\t2021-03-04T05:06:07.000+02:00\traw\t-1\t[k#(1)]\t{(a)}\t(p,q)\n';
  const json = (await stored(loadText(text, { schema }), 'jsonl')).text;
  expect(json).toBe(
    '{"f":"NaN","d":-0.0,"t":"2021-03-04T05:06:07.000+02:00","y":"raw","i":-1,"m":{"k":{"n":1}},"b":[{"s":"a"}],"o":{"$0":"p","$1":"q"}}\n',
  );
  expect((await stored(loadText(json, { schema }), 'pig')).text).toBe(text);
});

test('JsonLoader infers a schema, and goes by name where Pig goes by position', async () => {
  inDirectory({ in: '{"y":2,"x":1}\n' });
  const script = `a = LOAD 'in' USING JsonLoader(); DESCRIBE a; b = LOAD 'in' USING JsonLoader('x:int, y:int'); DUMP b;
    STORE b INTO 'out.jsonl' USING Json();`;
  expect((await runScript(script)).lines).toEqual(['a: {y: long,x: long}', '(1,2)']);
  expect(readFileSync('out.jsonl', 'utf8')).toBe('{"x":1,"y":2}\n');
});
