import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { count, json, load } from '../../src/index.ts';
import { printSchema } from '../../src/schema/schema-text.ts';
import { inDirectory } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { loadText, read, stored, threaded, trickle } from '../support/streams.ts';

const lines = (...values) => values.map((value) => `{"x":${value}}\n`).join('');

test.each([
  ['long', '9223372036854775807', '-9223372036854775808'],
  ['biginteger', '1', '9223372036854775808'],
  ['double', '0.30000000000000004', '2.5'],
  ['bigdecimal', '0.1234567890123456789', '-0.05'],
  ['bigdecimal', '9007199254740993', '0.5'],
  ['bigdecimal', '1E+400', '1E-400'],
  ['bigdecimal', '12345678901234.567'],
  ['double', '1.5', '"NaN"', '"-Infinity"'],
  ['chararray', '"NaN"'],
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

test.each([
  ['double', '-1', '-0'],
  ['biginteger', '1', '12345678901234567890'],
  ['bigdecimal', '1.5', '1e400'],
  ['double', '1.5', 'NaN', '"-Infinity"'],
  ['chararray', '1.5', '"NaN"', '"Nan"'],
  ['(a: long,b: long)', '{"a":1}', '{"b":1}'],
  ['(a: long,b: long)', '{"a" :1}', '{"b" :1}'],
  ['(a: (b: long),b: long)', '{"a":{"b":1}}', '{"a":{},"b":1}'],
])('a record much like the one before it still has a say: %s from %s and %s', async (type, ...values) => {
  expect(printSchema(await loadText(lines(...values)).describe())).toBe(`{x: ${type}}`);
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
      ['extra-fields', 5],
      ['failed-cast', 2],
      ['failed-cast', 4],
    ],
  });
});

test.each([{ threads: 1 }, threaded(400_000)])('what the first records did not show is reported', async (options) => {
  const first = `{"x":1,"t":{"a":1},"pad":"${'.'.repeat(200)}"}\n`.repeat(6000);
  inDirectory({ 'a.jsonl': `${first}{"x":2.5}\n`, 'b.ndjson': `${first}{"x":1,"late":1}\n{"t":{"b":1}}\n` });
  await expect(load('a.jsonl').toArray(options)).rejects.toThrow(/a\.jsonl:6001: "2\.5" in x .* long.*"types" option/);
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
  await expect(loadText('a,b\n', { using: 'jsonl' }).toArray()).rejects.toThrow(/Is it JSON/);
  await expect(loadText('a,b\n', { using: 'jsonl', schema: 'a' }).toArray()).rejects.toThrow(/no record/);
  expect(await loadText('', { using: 'jsonl' }).toArray()).toEqual([]);
});

test('a record where no schema was found is an error', async () => {
  const using = { ...json(), determineSchema: () => undefined };
  await expect(loadText(`\n${lines(1)}`, { using }).toArray()).rejects.toThrow(/^stream:2: .*Give a schema/);
});

test('a first line that is longer than a sample, a block and a tape is read, from a file or a stream', async () => {
  const text = lines(`[${'1,'.repeat(1_100_000)}2]`, '[3]');
  inDirectory({ 'in.jsonl': text });
  for (const relation of [load('in.jsonl'), loadText(text)]) {
    expect((await stored(relation, 'jsonl')).text === text).toBe(true);
  }
});

test('every type goes out and comes back under its schema', async () => {
  const schema = 'f:float, d:double, t:datetime, y:bytearray, i:biginteger, m:[(n:int)], b:{(s:chararray)}, o:()';
  const text = 'NaN\t-0.0\t2021-03-04T05:06:07.000+02:00\traw\t-1\t[k#(1)]\t{(a)}\t(p,q)\n';
  const written = (await stored(loadText(text, { schema }), 'jsonl')).text;
  expect(written).toBe(
    '{"f":"NaN","d":-0.0,"t":"2021-03-04T05:06:07.000+02:00","y":"raw","i":-1,"m":{"k":{"n":1}},"b":[{"s":"a"}],"o":{"$0":"p","$1":"q"}}\n',
  );
  expect((await stored(loadText(written, { schema }), 'pig')).text).toBe(text);
});

test('JsonLoader infers a schema, and goes by name where Pig goes by position', async () => {
  inDirectory({ in: '{"y":2,"x":1}\n' });
  const script = `a = LOAD 'in' USING JsonLoader(); DESCRIBE a; b = LOAD 'in' USING JsonLoader('x:int, y:int'); DUMP b;
    STORE b INTO 'out.jsonl' USING Json();`;
  expect((await runScript(script)).lines).toEqual(['a: {y: long,x: long}', '(1,2)']);
  expect(readFileSync('out.jsonl', 'utf8')).toBe('{"x":1,"y":2}\n');
});

/** More than a stream's sample. */
const afterSample = (first, late) => lines(first).repeat(10_000) + lines(late);

test.each([
  ['1', '"1"'],
  ['1', '9223372036854775808'],
  ['1', '1e-1'],
  ['0.5', '9007199254740993'],
  ['0.5', '12345678901234.567'],
  ['0.5', '0.1234567890123456789'],
  ['0.5', '1e400'],
  ['0.5', '1e-400'],
  ['true', '0'],
  ['[1]', '[1,2.5]'],
  ['[1]', '1'],
  ['{"a":1}', '[1]'],
  ['[{"a":{"b":1}}]', '[{},{"a":{"b":"x"}}]'],
])('after many of %s, %s stops the run, or is a reject', async (first, late) => {
  const text = afterSample(first, late);
  await expect(stored(loadText(text), 'pig')).rejects.toThrow(/^stream:10001: .*"types" option/);
  const rejects = [];
  const { text: kept } = await stored(loadText(text), 'jsonl', { rejects: (reject) => rejects.push(reject) });
  expect(kept === lines(first).repeat(10_000)).toBe(true);
  expect(rejects).toMatchObject([{ line: 10_001, text: `{"x":${late}}` }]);
});

test.each([
  ['1', '2.0', 2n],
  ['1', '1e3', 1000n],
  ['0.5', '3', 3],
  ['0.5', '0.10000000000000001', 0.1],
  ['0.5', '1.2345678901234568e-05', 1.2345678901234568e-5],
  ['0.5', '"-Infinity"', Number.NEGATIVE_INFINITY],
  ['0.5', 'NaN', Number.NaN],
  ['null', '{"k": [1, " "]}', '{"k":[1," "]}'],
])('after many of %s, %s loses nothing and is read', async (first, late, value) => {
  expect((await loadText(afterSample(first, late)).toArray()).at(-1)).toEqual({ x: value });
});

test('the types option overrides some columns, and adds those that the sample lacks', async () => {
  const text = '{"zip":417,"at":"2024-03-01T00:30:00+05:30","n":1,"m":{"a":1}}\n{"n":2,"at":"soon"}\n';
  const relation = () => loadText(text, { using: json({ types: 'zip:chararray, at:datetime, m:[int], late:int' }) });
  expect(printSchema(await relation().describe())).toBe('{zip: chararray,at: datetime,n: long,m: map[int],late: int}');
  expect(await read(relation())).toEqual({
    rows: [
      ['417', new Date('2024-02-29T19:00:00Z'), 1n, new Map([['a', 1]]), null],
      [null, null, 2n, null, null],
    ],
    warnings: [['failed-cast', 2]],
  });
  await expect(loadText(text, { options: { types: 'ZIP:int' } }).describe()).rejects.toThrow(/Did you mean "zip"/);
});

test('keys may come in any order, be missing, repeated or escaped, with white space around them', async () => {
  const text = '{"a":1,"é":2,"":3}\n { "\\u00e9" :\t4 , "a" : 5 } \n{"":6,"a":0,"a":7}\n{}\n';
  expect(await loadText(text).toArray()).toEqual([
    { a: 1n, é: 2n, '': 3n },
    { a: 5n, é: 4n, '': null },
    { a: 7n, é: null, '': 6n },
    { a: null, é: null, '': null },
  ]);
});

test('what the job does not use is not built, yet a fault in it spoils the line', async () => {
  const text = [
    '{"keep":true,"n":1,"t":{"a":1,"b":"bad"},"m":{"k":2,"other":"bad"},"unused":"bad"}',
    '{"keep":false,"n":"bad"}',
    '{"keep":true,"n":3,"ignored":{"deep":[1,]}}',
  ].join('\n');
  const relation = loadText(text, { schema: 'keep:boolean, n:int, t:(a:int, b:int), m:[int], unused:int' })
    .filter((r) => r.keep.eq(true))
    .foreach((r) => ({ n: r.n, a: r.t.a, k: r.m.get('k') }));
  expect(await read(relation)).toEqual({ rows: [[1, 1, 2]], warnings: [['bad-record', 3]] });
});

test('strict stops at a broken line, and says where it breaks', async () => {
  await expect(loadText('{"a":1}\n{"a":1,b:2}\n').toArray({ strict: true })).rejects.toThrow(/stream:2: .*at "b:2}"/);
});

test('many files are one relation, with the keys and the types of all', async () => {
  inDirectory({ 'd/1.json': '{"a":1,"b":null}\n', 'd/2.json': '[{"c":"x","b":true,"a":0.5}]', 'd/3.json': '' });
  expect(await load('d').toArray()).toEqual([
    { a: 1, b: null, c: null },
    { a: 0.5, b: true, c: 'x' },
  ]);
});

test('an object with very many keys is a map', async () => {
  const text = lines(...Array.from({ length: 300 }, (_, n) => `{"k${n}":{"v":${n}}}`));
  expect(printSchema(await loadText(text).describe())).toBe('{x: map[(v: long)]}');
  expect((await stored(loadText(text))).text).toBe(text);
});

test('live input has the schema of what came before its first pause', async () => {
  const input = new PassThrough();
  input.write('{"a":1}\n');
  const rows = load(input)[Symbol.asyncIterator]();
  expect((await rows.next()).value).toEqual({ a: 1n });
  input.write('{"b":1,"a":2}\n');
  expect((await rows.next()).value).toEqual({ a: 2n });
  await rows.return();
});

test.each([
  ['dataDepth', '['.repeat(1e6), {}],
  ['dataDepth', `{"a":1}\n{"b":${'['.repeat(1e6)}\n`, {}],
  ['dataDepth', '{"a":[[1]]}\n', { dataDepth: 2 }],
  ['columns', '{"a":1,"b":2,"c":3}\n', { columns: 2 }],
  ['recordBytes', `[{"a":1},{"a":"${'x'.repeat(2000)}"}]`, { recordBytes: 1000 }],
])('what is past the limit %s is refused', async (name, text, limits) => {
  await expect(loadText(text, { using: 'json' }).toArray({ limits })).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining(`limits.${name}`),
  });
});

test('other encodings are read, or named', async () => {
  const text = '{"n":1,"café":"é"}\n';
  const rows = [{ n: 1n, café: 'é' }];
  expect(await loadText(Buffer.from(`\ufeff${text}`, 'utf16le')).toArray()).toEqual(rows);
  const legacy = Buffer.from(text, 'latin1');
  expect(await loadText(legacy, { using: json({ encoding: 'windows-1252' }) }).toArray()).toEqual(rows);
  for (const bytes of [legacy, ...['"é"', '"\x95\\"'].map((value) => Buffer.from(lines(value, '""'), 'latin1'))]) {
    const { warnings } = await stored(loadText(bytes));
    expect(warnings[0].examples[0].message).toContain('"encoding" option');
  }
});

test('half of a surrogate pair is replaced, with a warning', async () => {
  expect(await read(loadText(lines('"a\\ud800\\u0062"')))).toEqual({
    rows: [['a\ufffdb']],
    warnings: [['invalid-utf8', 1]],
  });
});

test('a count is written as a number', async () => {
  const counted = loadText(lines(1, 1, 1)).group('x');
  expect(
    (
      await stored(
        counted.foreach((g) => ({ n: count(g.rows) })),
        'jsonl',
      )
    ).text,
  ).toBe('{"n":3}\n');
});

test('lines are recognised after a first one that is broken', async () => {
  expect(await read(loadText('a":0}\n{"a":1}\n{"a":2}\n'))).toEqual({
    rows: [[1n], [2n]],
    warnings: [['bad-record', 1]],
  });
});

test('half of a character that looks like a backslash names the encoding option', async () => {
  const { warnings } = await stored(loadText(Buffer.from('{"x":"a"}\n{"x":"\x95\\\x83X"}\n', 'latin1')));
  expect(warnings[0].examples[0].message).toContain('"encoding" option');
});
