import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compileScript,
  count,
  from,
  javaFunction,
  javaStorage,
  lit,
  load,
  pigStorage,
  toPigLatin,
  udf,
} from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';

const numbers = load('input', { schema: 'a:int, b:int, c:int' });
const flags = load('input', { schema: 'x:boolean, y:boolean, z:boolean, w:boolean' });
const LOAD = "relation_1 = LOAD 'input' AS (a:int, b:int, c:int);";

const linesOf = async (printing) => (await printing).trimEnd().split('\n');
const secondLine = async (relation) => (await linesOf(relation.toPigLatin()))[1];

test('a load and a store', async () => {
  expect(await load('input').toPigLatin({ into: 'output' })).toBe(
    "relation_1 = LOAD 'input';\nSTORE relation_1 INTO 'output';\n",
  );
});

test('several outputs define what they share once, and nothing else', async () => {
  const { small } = numbers.split({ small: (r) => r.a.lt(5), unused: 'otherwise' });
  const counts = small.group('b', { parallel: 7 }).foreach((g) => ({ n: count(g.rows) }));
  const script = toPigLatin([
    { relation: counts, into: 'out', using: pigStorage({ delimiter: ',' }) },
    { relation: small },
    ...['describe', 'explain', 'illustrate'].map((statement) => ({ relation: counts, statement })),
  ]);
  expect(await linesOf(script)).toEqual([
    LOAD,
    'relation_2 = FILTER relation_1 BY a < 5;',
    'relation_3 = GROUP relation_2 BY b PARALLEL 7;',
    'relation_4 = FOREACH relation_3 GENERATE COUNT_STAR(relation_2) AS n;',
    "STORE relation_4 INTO 'out' USING PigStorage(',');",
    'DUMP relation_2;',
    'DESCRIBE relation_4;',
    'EXPLAIN relation_4;',
    'ILLUSTRATE relation_4;',
  ]);
});

test.each([
  ['x AND (y OR z) AND w', (r) => r.x.and(r.y.or(r.z)).and(r.w)],
  ['x AND y AND z', (r) => r.x.and(r.y.and(r.z))],
  ['x AND y OR z', (r) => r.x.and(r.y).or(r.z)],
  ['NOT (x OR y) AND NOT z', (r) => r.x.or(r.y).not().and(r.z.not())],
])('parentheses in %s', async (text, condition) => {
  expect(await secondLine(flags.filter(condition))).toBe(`relation_2 = FILTER relation_1 BY ${text};`);
});

test.each([
  ['a - (b - c)', (r) => r.a.sub(r.b.sub(r.c))],
  ['a - b - c', (r) => r.a.sub(r.b).sub(r.c)],
  ['a + b * c', (r) => r.a.add(r.b.mul(r.c))],
  ['(a + b) * c', (r) => r.a.add(r.b).mul(r.c)],
  ['a * (b / c)', (r) => r.a.mul(r.b.div(r.c))],
  ['-(-a)', (r) => r.a.neg().neg()],
  ['(long)(a + 1)', (r) => r.a.add(1).cast('long')],
])('parentheses in %s', async (text, value) => {
  const relation = numbers.foreach((r) => [value(r)]);
  expect(await secondLine(relation)).toBe(`relation_2 = FOREACH relation_1 GENERATE ${text};`);
});

test('any text comes back from the printed script as it was', async () => {
  inDirectory({ input: '1\n' });
  const pieces = [
    "'",
    '\\',
    '$',
    '$a',
    '{',
    '}',
    '`',
    '"',
    ';',
    '--',
    '/*',
    '*/',
    '\n',
    '\r',
    '\0',
    'u0041',
    '%declare a 1',
    '🐖',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(''));
  const texts = fc.sample(text, { numRuns: 300, seed: 1 });
  const script = await load('input')
    .foreach(() => texts.map((each) => lit(each)))
    .toPigLatin();
  const [row] = await (await (await compileScript(script)).relation('relation_2')).toArray();
  expect(Object.values(row)).toEqual(texts);
});

test('a name that Pig cannot spell has a stand-in', async () => {
  const relation = numbers.rename({ a: 'x; DUMP\nx', b: 'order' }).filter((r) => r.order.gt(1));
  expect(await linesOf(relation.toPigLatin())).toEqual([
    "-- x_DUMP_x stands for 'x; DUMP\\nx'.",
    "-- order_1 stands for 'order'.",
    LOAD,
    'relation_2 = FOREACH relation_1 GENERATE a AS x_DUMP_x, b AS order_1, c;',
    'relation_3 = FILTER relation_2 BY order_1 > 1;',
    'DUMP relation_3;',
  ]);
});

test('Java classes come with their REGISTER and DEFINE, once each', async () => {
  const jars = ['hdfs:///lib/geo.jar'];
  const locate = javaFunction('com.example.Locate', {
    parameters: ['chararray'],
    returns: 'chararray',
    settings: ['eu'],
    jars,
  });
  const relation = load('hbase://hits', {
    using: javaStorage('com.example.Table', { settings: ['a:b'], jars }),
    schema: 'ip',
  })
    .filter((r) => locate(r.ip).neq('fr'))
    .foreach((r) => ({ country: locate(r.ip) }));
  expect(await linesOf(relation.toPigLatin({ into: 'hdfs:///out', using: javaStorage('OrcStorage') }))).toEqual([
    "REGISTER 'hdfs:///lib/geo.jar';",
    "DEFINE Locate_1 com.example.Locate('eu');",
    "relation_1 = LOAD 'hbase://hits' USING com.example.Table('a:b') AS (ip);",
    "relation_2 = FILTER relation_1 BY Locate_1((chararray)ip) != 'fr';",
    'relation_3 = FOREACH relation_2 GENERATE Locate_1((chararray)ip) AS country;',
    "STORE relation_3 INTO 'hdfs:///out' USING OrcStorage();",
  ]);
});

test('Java classes do not run here', async () => {
  inDirectory({ input: '1\n' });
  const twice = javaFunction('com.example.Twice', { returns: 'int' });
  await expect(
    load('input')
      .foreach((r) => [twice(r.$0)])
      .toArray(),
  ).rejects.toThrow('only Pig can run');
  await expect(load('input', { using: javaStorage('OrcStorage') }).toArray()).rejects.toThrow('only Pig can run');
  expect(() => javaStorage('X(); sh ls')).toThrow('is not a class that Pig can name');
});

test("a script's aliases and time zone are kept, and its relations share their steps", async () => {
  const script = await compileScript(`
    SET pig.datetime.default.tz '+02:00';
    hits = LOAD 'input' AS (a:int, at:datetime);
    unused = DISTINCT hits;
    hits = FILTER hits BY a > 1;
    sorted = ORDER hits BY at PARALLEL 3;`);
  const [hits, sorted] = [await script.relation('hits'), await script.relation('sorted')];
  expect(await linesOf(toPigLatin([{ relation: hits }, { relation: sorted.limit(1) }]))).toEqual([
    "SET pig.datetime.default.tz '+02:00';",
    "hits = LOAD 'input' AS (a:int, at:datetime);",
    'hits = FILTER hits BY a > 1;',
    'sorted = ORDER hits BY at PARALLEL 3;',
    'relation_1 = LIMIT sorted 1;',
    'DUMP hits;',
    'DUMP relation_1;',
  ]);
});

test('Parquet goes through its own classes for Pig', async () => {
  expect((await linesOf(numbers.toPigLatin({ into: 'out.parquet' })))[1]).toBe(
    "STORE relation_1 INTO 'out.parquet' USING org.apache.parquet.pig.ParquetStorer();",
  );
  expect((await linesOf(load('in.parquet', { schema: 'a:int' }).toPigLatin()))[0]).toBe(
    "relation_1 = LOAD 'in.parquet' USING org.apache.parquet.pig.ParquetLoader() AS (a:int);",
  );
  await expect(load('in.parquet').toPigLatin()).rejects.toThrow('is not here to give its schema');
});

const twice = udf({ name: 'twice', returns: 'int', perRow: (n) => 2 * n });

test.each([
  ['the JavaScript function "twice"', () => numbers.foreach((r) => [twice(r.a)])],
  ['a Node Transform', () => numbers.transform(() => new PassThrough())],
  ['rows in memory', () => from([{ a: 1 }])],
  ['a stream', () => load(Readable.from([]))],
  ['the JavaScript source', () => load('input', { using: { determineSchema() {}, read() {} } })],
  ['a seed', () => numbers.sample(0.5, { seed: 1 })],
  ['as jsonl', () => load('in.jsonl', { schema: 'a:int' })],
  ['as zstd', () => load('in.zst', { schema: 'a:int' })],
  ['"logs/**"', () => load('logs/**')],
  ['"a,b" for the name of a file', () => load('a,b')],
  ['the "tag" option of csv', () => load('in.csv', { schema: 'file:chararray, a:int', options: { tag: 'file' } })],
  ['"packed", which is compressed', () => load('packed', { using: 'pig' })],
  ['"wide.csv" as', () => load('wide.csv', { schema: 'a:int' })],
  ['it would give "(1,2)" for', () => load('wider.csv', { schema: 'a:int, b:int' })],
  ['as a delimiter', () => numbers, { into: 'out', options: { delimiter: '§' } }],
  ['partitions', () => numbers, { into: 'out', partitionBy: 'a' }],
  ['"compression" option', () => numbers, { into: 'out.parquet', options: { compression: 'zstd' } }],
  ['as json', () => numbers, { into: 'out.json' }],
  ['as zstd', () => numbers, { into: 'out.zst' }],
  ['overwrite "out.csv"', () => numbers, { into: 'out.csv', overwrite: true }],
  ['spell the name "a b"', () => numbers.rename({ a: 'a b' }), { into: 'out.csv' }],
  ['the datetime "at" in Parquet', () => load('input', { schema: 'at:datetime' }), { into: 'out.parquet' }],
])('Pig cannot: %s', async (what, relation, options) => {
  inDirectory({
    'a,b': '1\n',
    'wider.csv': '1,2,3\n4,5\n',
    packed: gzipSync('1\n'),
    'wide.csv': Buffer.from('\ufeffa\n1\n', 'utf16le'),
  });
  const error = await relation()
    .toPigLatin(options)
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'UNSUPPORTED', message: expect.stringContaining(what) });
  expect(error.message).toMatch(/^Pig cannot /);
});

test.each([
  [{ statement: 'store' }, 'statement'],
  [{ using: 'csv' }, 'needs a path'],
  [{ into: 'out', statement: 'dump' }, 'but not both'],
  [{ into: process.stdout }, 'only to a path'],
  [{ to: 'out' }, '"to"'],
])('wrong options are refused: %#', async (options, message) => {
  await expect(numbers.toPigLatin(options)).rejects.toThrow(message);
});

test('two outputs cannot go to one path', async () => {
  const output = { relation: numbers, into: 'out' };
  await expect(toPigLatin([output, output])).rejects.toThrow('two outputs would go to "out"');
});

test('a wrong name is found although the input is not here', async () => {
  await expect(numbers.foreach('d').toPigLatin()).rejects.toMatchObject({ code: 'BAD_NAME' });
});

test('a CSV whose schema is inferred is printed with the types that were found', async () => {
  inDirectory({ 'in.csv': 'id,name,price,paid\n1,"a, b",2.5,true\n2,,,false\n' });
  const script = await load('in.csv').toPigLatin({ into: 'printed', using: 'bin' });
  await (await compileScript(script)).run();
  expect((await load('printed').toArray()).map(Object.values)).toEqual([
    [1n, 'a, b', 2.5, true],
    [2n, null, null, false],
  ]);
});

test.each(['2026-03-14', '2026-03-14 09:30:00.123456', 'yes', '"1,234.5"'])(
  'but not if Pig would read %s otherwise',
  async (value) => {
    inDirectory({ 'in.csv': `id,value\n1,${value}\n` });
    await expect(load('in.csv').toPigLatin()).rejects.toThrow(/^Pig cannot read/);
  },
);
