import { writeFileSync } from 'node:fs';
import { DateDay, Int8, Null, Table, TimestampMicrosecond, Uint64, vectorFromArray } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { compileSteps, from, load, parquet, pigStorage, utf8Converter } from '../../src/index.ts';
import { printSchema } from '../../src/schema/schema-text.ts';
import { inDirectory } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { read, stored, threaded } from '../support/streams.ts';

const schemaOf = async (relation) => printSchema(await relation.describe());
const rowsOf = async (relation, options) => (await read(relation, { longs: 'number', ...options })).rows;
const piped = async (relation, steps) => relation.pipe(await compileSteps(steps));

/** A Parquet file for each `[schema, ...rows]`. */
async function writeParquet(files) {
  inDirectory();
  for (const [name, [schema, ...rows]] of Object.entries(files))
    await from(rows, { schema }).store(`t/${name}.parquet`);
}

describe('files with schemas of their own', () => {
  const FILES = {
    a: ['id:int, x:float, user:(name:chararray), cart:{(n:int)}', [1, 0.5, ['ada'], [[1], [2]]], [2, null, null, null]],
    b: ['note:chararray, user:(age:int, name:chararray), id:long', ['hi', [36, 'bo'], 2n ** 40n]],
    c: ['x:int, cart:{(item:chararray, n:double)}, props:[int]', [16_777_217, [['pen', 1.5]], { k: 1 }]],
  };

  test.each([[{}], [threaded(1)], [{ optimizer: false }]])('are merged by name: %j', async (options) => {
    await writeParquet(FILES);
    expect(await schemaOf(load('t'))).toBe(
      '{id: long,x: double,user: (name: chararray,age: int),cart: {(n: double,item: chararray)},note: chararray,props: map[int]}',
    );
    const { text } = await stored(load('t'), 'dump', options);
    expect(text.trimEnd().split('\n')).toEqual([
      '(1,0.5,(ada,),{(1.0,),(2.0,)},,)',
      '(2,,,,,)',
      '(1099511627776,,(bo,36),,hi,)',
      '(,1.6777217E7,,{(1.5,pen)},,[k#1])',
    ]);
  });

  test.each([
    ['filter by note is null; foreach generate id', [[1], [2], [null]]],
    ["filter by note == 'hi' or id == 2; foreach generate id", [[2], [2 ** 40]]],
    ['filter by x > 0.25; foreach generate x; limit 1', [[0.5]]],
    ['filter by user.age is null and user is not null; foreach generate user.name', [['ada']]],
    [
      'foreach generate user.age, user is null',
      [
        [null, false],
        [null, true],
        [36, false],
        [null, true],
      ],
    ],
    [
      'foreach generate COUNT(cart.item), COUNT_STAR(cart)',
      [
        [0, 2],
        [null, null],
        [null, null],
        [1, 1],
      ],
    ],
    ["filter by props#'k' == 1; group all; foreach generate COUNT_STAR($1)", [[1]]],
  ])('%s', async (steps, expected) => {
    await writeParquet(FILES);
    const relation = await piped(load('t'), steps);
    for (const options of [{}, threaded(1), { optimizer: false }]) {
      expect(await rowsOf(relation, options)).toEqual(expected);
    }
  });

  test('keep the types that Pig lacks where they can', async () => {
    inDirectory();
    const write = (name, columns) => from(new Table(columns)).store(`t/${name}.parquet`);
    const [small, day] = [vectorFromArray([1], new Int8()), vectorFromArray([new Date(0)], new DateDay())];
    await write('a', { same: small, n: small, t: day });
    await write('b', {
      same: small,
      n: vectorFromArray([2n ** 63n], new Uint64()),
      t: vectorFromArray([1.5], new TimestampMicrosecond('UTC')),
    });
    const table = await load('t').toArrow();
    expect(['same', 't'].map((name) => String(table.getChild(name).type))).toEqual([
      'Int8',
      'Timestamp<MICROSECOND, UTC>',
    ]);
    expect([...table.getChild('t')]).toEqual([0, 1.5]);
    expect(await rowsOf(load('t').foreach('n'))).toEqual([[1n], [2n ** 63n]]);
  });

  test('Arrow files merge too, and a column of Null takes the type of another', async () => {
    inDirectory();
    await from(new Table({ n: vectorFromArray([null], new Null()) })).store('t/a.arrow');
    await from([{ m: 'x', n: 1 }]).store('t/b.arrow');
    expect(await rowsOf(load('t'))).toEqual([
      [null, null],
      [1, 'x'],
    ]);
  });

  test('a conflict names the member and both files', async () => {
    await writeParquet({ a: ['n:int'], b: ['u:(id:int)'], c: ['u:(id:long)'], d: ['u:(id:chararray)'] });
    await expect(load('t').describe()).rejects.toThrow(
      '"u.id" is int in "t/b.parquet", but chararray in "t/d.parquet"',
    );
  });

  test('a tag goes first, and can be filtered by', async () => {
    await writeParquet(FILES);
    const tagged = load('t', { using: parquet({ tag: 'file' }) });
    const steps = "filter by id > 1 and INPUT_FILE_NAME != 'b.parquet' and id < 9; foreach generate $0, id";
    expect(await rowsOf(await piped(tagged, steps), threaded(1))).toEqual([['a.parquet', 2]]);
  });
});

test.each([
  ['csv', 'id,zip\n1,150\n', 'note,zip,id\nhi,00417,2.5\n'],
  ['jsonl', '{"id":1,"zip":150}\n', '{"note":"hi","zip":"00417","id":2.5}\n'],
])('the inferred columns of %s are merged by name, beside partitions', async (extension, first, second) => {
  inDirectory({ [`t/k=1/a.${extension}`]: first, [`t/k=2/a.${extension}`]: second });
  const rows = [
    [1, '150', null, 1],
    [2.5, '00417', 'hi', 2],
  ];
  expect(await rowsOf(load('t'), threaded(1))).toEqual(rows);
  expect(await rowsOf(await piped(load('t'), 'filter by note is null or k > 5'))).toEqual([rows[0]]);
});

describe('key=value directories', () => {
  const converter = { ...utf8Converter };
  const line = '{"n":1}\n';
  const FILES = {
    't/year=2025/city=oslo/a.jsonl': '{"n":1}\n{"n":2}\n',
    't/year=2026/city=s%C3%A3o%20paulo/a.jsonl': '{"n":3}\n',
    't/year=2026/city=__HIVE_DEFAULT_PARTITION__/a.jsonl': '{"n":4}\n',
    't/year=2027/a.jsonl': '{"n":5}\n',
  };

  test.each([[{}], [threaded(1)]])('become columns: %j', async (options) => {
    inDirectory(FILES);
    expect(await schemaOf(load('t'))).toBe('{n: long,year: long,city: chararray}');
    expect(await rowsOf(load('t'), options)).toEqual([
      [1, 2025, 'oslo'],
      [2, 2025, 'oslo'],
      [4, 2026, null],
      [3, 2026, 'são paulo'],
      [5, 2027, null],
    ]);
  });

  test.each([
    [['1', '-20', 'NULL'], 'long'],
    [['1', '2.5', '1.0E10'], 'double'],
    [['true', 'false'], 'boolean'],
    [['01', '12'], 'chararray'],
    [['1.1', '1.10'], 'chararray'],
    [['1', '9223372036854775808'], 'chararray'],
    [['0.5', '9007199254740993'], 'chararray'],
    [['2026-01-31', '100%'], 'chararray'],
  ])('%j are of type %s', async (values, type) => {
    inDirectory(Object.fromEntries(values.map((value) => [`t/k=${value}/a.jsonl`, line])));
    expect(await schemaOf(load('t'))).toBe(`{n: long,k: ${type}}`);
  });

  test.each([
    ['t/year=2026', {}, 'n,city'],
    ['t/year=2025/city=oslo/a.jsonl', {}, 'n'],
    ['t/year=2025/city=oslo/a.jsonl', { options: { partitions: true } }, 'n,year,city'],
    ['t/year=*5/*/*.jsonl', {}, 'n,year,city'],
    [['t/year=2025', 't/year=2027'], {}, 'n,year,city'],
    ['t', { options: { partitions: false } }, 'n'],
    ['t', { schema: 'city, n:int' }, 'city,n'],
    ['t', { using: pigStorage({ converter, partitions: true }), schema: 'text' }, 'text,year,city'],
    ['t', { using: 'lines', schema: 'text' }, 'text'],
    ['t', { using: pigStorage({ partitions: true }), schema: 'text' }, 'text,year,city'],
  ])('%j with %j has the columns %s', async (location, options, names) => {
    inDirectory(FILES);
    expect((await load(location, options).describe()).names.join()).toBe(names);
  });

  test('take declared types, and refuse a value that has none', async () => {
    inDirectory({ 't/day=2026-01-31/month=01/a.jsonl': line });
    const typed = (partitions) => load('t', { options: { partitions } });
    expect(await rowsOf(typed('day:datetime'))).toEqual([[1, new Date('2026-01-31'), '01']]);
    expect(await rowsOf(load('t', { schema: 'month:int, n:int' }))).toEqual([[1, 1]]);
    await expect(typed({ day: 'int' }).describe()).rejects.toThrow(
      'the partition "day" is "2026-01-31", which is no int',
    );
    await expect(typed('dya:int').describe()).rejects.toThrow('no directory of "t" has the key "dya"');
  });

  test("Pig's own loaders ignore them unless asked", async () => {
    inDirectory({ 't/k=1/part': 'a\n' });
    const dump = async (using) => (await runScript(`a = LOAD 't' USING ${using} AS (x, k); DUMP a;`)).lines;
    expect([await dump('PigStorage()'), await dump("PigStorage('\\t', '-partitions')")]).toEqual([['(a,)'], ['(a,1)']]);
    await expect(load('t', { using: pigStorage({ partitions: true }) }).describe()).rejects.toThrow('needs a schema');
  });

  test('many small files are read alike on any threads', async () => {
    const numbers = Array.from({ length: 200 }, (_, n) => n);
    inDirectory(Object.fromEntries(numbers.map((n) => [`t/k=${1000 + n}/a.jsonl`, `{"n":${n}}\n`])));
    for (const options of [{}, threaded(100_000)]) {
      expect(await rowsOf(load('t'), options)).toEqual(numbers.map((n) => [n, 1000 + n]));
    }
  });

  test("a file's own column goes before its directory", async () => {
    await writeParquet({ 'k=1/a': ['k:int, n:int', [7, 1]], 'k=2/a': ['n:int', [2]] });
    expect(await rowsOf(load('t'))).toEqual([
      [7, 1],
      [2, 2],
    ]);
    expect(await rowsOf(load('t').filter((r) => r.k.gt(2)))).toEqual([[7, 1]]);
  });

  test.each([
    ['year == 2025', 1, [1, 2]],
    ['city is null', 2, [4, 5]],
    ["UPPER(city) matches 'S.*' and n > 0", 1, [3]],
    ['(year == 2025 and n == 2) or year > 2026', 2, [2, 5]],
    ['year == n + 2023', 4, [2, 3]],
    ['year < 0', 0, []],
  ])('filter by %s opens %i files', async (condition, count, expected) => {
    inDirectory(FILES);
    const relation = await piped(load('t'), `filter by ${condition}; foreach generate n`);
    expect(await relation.explain()).toContain(`opens ${count} of 4 files`);
    for (const optimizer of [true, false, { prunePartitions: false }]) {
      expect((await rowsOf(relation, { optimizer })).flat()).toEqual(expected);
    }
  });

  test('a damaged file matters only if no filter rules it out', async () => {
    await writeParquet({ 'k=1/a': ['n:int', [0]], 'k=2/a': ['n:int', [5]] });
    writeFileSync('t/k=1/a.parquet', 'this is not Parquet');
    expect(await rowsOf(load('t').filter((r) => r.k.eq(2)))).toEqual([[5, 2]]);
    await expect(load('t').toArray()).rejects.toThrow('t/k=1/a.parquet');
  });
});

test.each([
  ['in.csv', 'n\n1\n', 'csv'],
  ['in.jsonl', '{"n":1}\n', 'jsonl'],
  ['in.json', '[{"n":1}]', 'json'],
  ['in.log', 'n=1\n', 'logfmt'],
  ['in.log', '::1 - - [01/Mar/2024:00:30:00 +0530] "GET / HTTP/1.1" 200 1\n', 'common'],
  ['in.parquet', undefined, 'parquet'],
  ['in.arrow', undefined, 'arrow'],
])('a tag goes before the columns of %s', async (name, text, using) => {
  const directory = inDirectory(text ? { [name]: text } : {});
  if (!text) await from([{ n: 1 }]).store(name);
  const [plain] = await rowsOf(load(name, { using }));
  expect(await rowsOf(load(name, { using, options: { tag: 'file' } }))).toEqual([[name, ...plain]]);
  expect(await rowsOf(load(name, { using, options: { tag: 'path' } }))).toEqual([
    [`file:${directory}/${name}`, ...plain],
  ]);
});
