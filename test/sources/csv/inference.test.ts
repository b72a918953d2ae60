import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { csv, load } from '../../../src/index.ts';
import { printSchema } from '../../../src/schema/schema-text.ts';
import { inDirectory } from '../../support/files.ts';
import { runScript } from '../../support/run-script.ts';
import { loadText, read, stored, threaded } from '../../support/streams.ts';

const loadCsv = (text, options, schema) => loadText(text, { using: 'csv', options, schema });
const namesOf = async (relation) => (await relation.describe()).fields.map(({ name }) => name);
const column = (texts) => `v,n\n${texts.map((text) => `${text},1\n`).join('')}`;

test.each([
  [['1', '-20', ''], 'long', [1n, -20n, null]],
  [['1', '""'], 'chararray', ['1', '']],
  [['9007199254740993'], 'long', [9007199254740993n]],
  [['1', '92233720368547758070'], 'biginteger', [1n, 92233720368547758070n]],
  [['1', '2.5', '1e5', 'NaN', '-inf'], 'double', [1, 2.5, 1e5, Number.NaN, Number.NEGATIVE_INFINITY]],
  [['0.30000000000000004', '1.234'], 'double', [0.30000000000000004, 1.234]],
  [['0.5', '9007199254740993'], 'bigdecimal', ['0.5', '9007199254740993']],
  [['0.1234567890123456789'], 'bigdecimal', ['0.1234567890123456789']],
  [['"1,234,567"', '"12,34,567"', '"1,234"'], 'long', [1234567n, 1234567n, 1234n]],
  [['+5', '-3'], 'long', [5n, -3n]],
  [
    ['2026-03-14T09:30:00+05:30', '1969-12-31 23:59:58 UTC'],
    'datetime',
    [new Date('2026-03-14T04:00Z'), new Date(-2000)],
  ],
  [['', ''], 'chararray', [null, null]],
])('%j is %s', async (texts, type, values) => {
  expect(printSchema(await loadCsv(column(texts)).describe())).toContain(`v: ${type}`);
  expect(await read(loadCsv(column(texts)).foreach('v'))).toEqual({
    rows: values.map((value) => [value]),
    warnings: [],
  });
});

test.each([
  ['00417', '42e3'],
  ['417', '42e3'],
  ['5', '007'],
  ['+4712345678', '4712345678'],
  ['555 123 456'],
  ['192.168.100.200'],
  ['1.2.10', '10²', '0x1F', '1f'],
  ['(1)', '(2)'],
  ['Nan'],
  ['NO'],
  ['2026-02-30'],
  ['2026-03-14 09:30:00.1234567891'],
  ['13/04/2026', '04/13/2026', 'x', 'y'],
])('%s stays text', async (...texts) => {
  expect((await read(loadCsv(column(texts)).foreach('v'))).rows.flat()).toEqual(texts);
});

test.each([
  ['7', '2.5', 'double', 2.5],
  ['7', '00417', 'chararray', '00417'],
  ['7', 'n/a', 'chararray', 'n/a'],
  ['7', '92233720368547758070', 'bigdecimal', '92233720368547758070'],
  ['0.5', '9007199254740993', 'bigdecimal', '9007199254740993'],
  ['true', 'maybe', 'chararray', 'maybe'],
  ['2026-03-14', '2026-03-14T09:30:00Z', 'datetime', new Date('2026-03-14T09:30Z')],
  ['2026-03-14T09:30:00', '2026-03-14T09:30:00.0001', 'chararray', '2026-03-14T09:30:00.0001'],
])('after many of %s, %s is an error with its line and its remedy', async (usual, late, type, value) => {
  inDirectory({ 'in.csv': `v,pad\n${`${usual},${'x'.repeat(900)}\n`.repeat(1300)}${late},x\n` });
  const message = expect.stringMatching(new RegExp(`^in.csv:1302: "${late}" in v .* type ${type} in the "types"`));
  await expect(load('in.csv').toArray(threaded(300_000, 2))).rejects.toMatchObject({ code: 'BAD_INPUT', message });
  const rows = await load('in.csv', { options: { types: { v: type } } })
    .foreach('v')
    .toArray();
  expect(rows.at(-1)).toEqual({ v: value });
});

test('where everything is quoted, so is a missing number', async () => {
  expect((await read(loadCsv('"n","m"\n"1","2"\n"","3"\n').foreach('n'))).rows).toEqual([[1n], [null]]);
});

test('dates without times are written as dates, in any time zone', async () => {
  inDirectory({ in: 'day,at\n14.03.2026,14.03.2026 0:00\n2026-03-15,2026-03-15\n' });
  const script = "SET pig.datetime.default.tz '+09:00'; a = LOAD 'in' USING Csv(); DUMP a;";
  const lines = ['14', '15'].map((day) => `(2026-03-${day},2026-03-${day}T00:00:00.000+09:00)`);
  expect((await runScript(script)).lines).toEqual(lines);
});

test('30,000 integers and then 2.5 are doubles', async () => {
  inDirectory({ 'in.csv': `n\n${'7\n'.repeat(30_000)}2.5\n` });
  expect((await load('in.csv').toArray()).at(-1)).toEqual({ n: 2.5 });
});

test('a contradiction goes to the rejects', async () => {
  const rejects = [];
  const relation = loadCsv(`n,m\n${'7,8\n'.repeat(33_000)}2.5,8\n9,8\n`).filter((row) => row.n.gt(7));
  expect(await relation.toArray({ rejects: (reject) => rejects.push(reject) })).toEqual([{ n: 9n, m: 8n }]);
  expect(rejects).toMatchObject([{ line: 33_002, text: '2.5,8' }]);
});

test('a type that is given is not rounded to', async () => {
  const relation = loadCsv('v,w\n2.0,Y\n2.5,0\n007,x\n', { types: 'v:int, w:boolean' });
  const warnings = [3, 4].map((line) => ['failed-cast', line]);
  expect(await read(relation)).toEqual({
    rows: [
      [2, true],
      [null, false],
      [7, null],
    ],
    warnings,
  });
  await expect(loadCsv('price\n1\n', { types: 'prise:int' }).describe()).rejects.toThrow('Did you mean "price"?');
  await expect(loadCsv('v\n1\n', { types: 'v:int' }, 'v:int').describe()).rejects.toMatchObject({ options: ['types'] });
});

test('a marker makes nulls, and without one a warning names it', async () => {
  const text = 'n,word\n1,NA\nNA,"NA"\n"NA",\n2.5,x\n';
  const rows = [
    [1, null],
    [null, 'NA'],
    [null, ''],
    [2.5, 'x'],
  ];
  expect(await read(loadCsv(text, { null: 'NA' }))).toEqual({ rows, warnings: [] });
  const warnings = [];
  await loadCsv(text).toArray({ onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/"n" is read as text because of "NA".*"null" option/)]);
});

test.each([
  ['k,k,k_1\n1,2,3\n', ['k', 'k_2', 'k_1']],
  [',a,,b,\n0,1,2,3,\n', ['$0', 'a', '$2', 'b']],
  ['name,city\nAda,Oslo\n', ['name', 'city']],
  ['name,,\nAda,Oslo,x\nBo,Rome,y\n', ['name', '$1', '$2']],
  ['country,2024,2025\nNorway,17,18\n', ['country', '2024', '2025']],
  ['place,2026-01-01,2026-01-02\nOslo,1,2\n', ['place', '2026-01-01', '2026-01-02']],
  ['a,b\n', ['a', 'b']],
  ['1,ada\n2,bo\n', ['$0', '$1']],
  ['1,n/a\n2,5\n', ['$0', '$1']],
  ['1,5;2,5\n3,5;4,5\n', ['$0', '$1']],
  ['price\n1,5\n2,5\n', ['price']],
  ['note\na;b\nc;d\n', ['note']],
  ['name,tags\nx,a;b;c\ny,d;e;f\n', ['name', 'tags']],
  ['"a;b";"c\nd"\n1;2\n', ['a;b', 'c\nd']],
])('the columns of %j are %j', async (text, names) => {
  expect(await namesOf(loadCsv(text))).toEqual(names);
});

test('options override what is detected', async () => {
  const rowsOf = async (...given) => (await read(loadCsv(...given))).rows;
  expect(await rowsOf('a,b\nc,d\n', { header: false })).toEqual([
    ['a', 'b'],
    ['c', 'd'],
  ]);
  expect(await rowsOf('1,2\n3,4\n', { header: true })).toEqual([[3n, 4n]]);
  expect(await rowsOf('a,b\n3,4\n', { header: true }, 'x:int, y:int')).toEqual([[3, 4]]);
  expect(await rowsOf('a,b;c\nx,y;3\n', { delimiter: ',' })).toEqual([['x', 'y;3']]);
  expect(await rowsOf('x,y\nq,r\na,b\n1,2\n', { skip: 2 })).toEqual([[1n, 2n]]);
  expect(await rowsOf('a,b\n x ," y "\n', { trim: false })).toEqual([[' x ', ' y ']]);
});

test('a title above nothing but text is a guess that is told of', async () => {
  expect(await read(loadCsv('Staff list\nname,city\nAda,Oslo\n'))).toEqual({
    rows: [['Ada', 'Oslo']],
    warnings: [['doubtful-guess', undefined]],
  });
  await expect(loadCsv('Staff\nname,city\nAda,Oslo\n').toArray()).rejects.toMatchObject({ options: ['skip'] });
});

test('a row of totals is told of', async () => {
  const { rows, warnings } = await read(loadCsv('item,n\na,1\nb,2\nTotal,3\n'));
  expect([rows.length, warnings]).toEqual([3, [['doubtful-guess', undefined]]]);
});

test('a schema finds its columns by name, and one that no file has is an error', async () => {
  const text = 'Age,First Name,city\n36,Ada,Oslo\n';
  expect(await loadCsv(text, {}, 'first_name:chararray, age:int').toArray()).toEqual([{ first_name: 'Ada', age: 36 }]);
  await expect(loadCsv(text, {}, 'age, first_name, citi').describe()).rejects.toThrow('Did you mean "city"?');
});

test('files are merged by name, each read in its own way', async () => {
  inDirectory({
    'in/a.csv': 'id,zip,price,day\n1,417,2,13/04/2026\n',
    'in/b.csv': Buffer.from('Price;note;id\n1,5;é;2\n', 'utf16le'),
    'in/c.csv': '',
    'in/d.csv': 'day,zip\n03/04/2026,00417\n',
    'in/e.csv': '4,5,6.5,\n',
  });
  const none = { id: null, zip: null, price: null, day: null, note: null };
  const rows = [
    { ...none, id: 1n, zip: '417', price: 2, day: new Date('2026-04-13') },
    { ...none, id: 2n, price: 1.5, note: 'é' },
    { ...none, zip: '00417', day: new Date('2026-04-03') },
    { ...none, id: 4n, zip: '5', price: 6.5 },
  ];
  expect(await load('in').toArray(threaded(10))).toEqual(rows);
  expect(await load('in', { using: { ...csv() } }).toArray()).toEqual(rows);
});

test('live input is typed by what came before its first pause, once that has a record', async () => {
  const stream = new PassThrough();
  const rows = load(stream).rows();
  const first = rows.next();
  stream.write('id,name\n');
  await sleep(120);
  stream.write('1,ada\n2.');
  expect((await first).value).toEqual({ id: 1n, name: 'ada' });
  stream.end('5,bo\n');
  await expect(rows.next()).rejects.toThrow('stream:3: "2.5" in id is not a long');
});

test.each([
  ['id,name\n1,ada\n', 'csv'],
  ['name;city\nAda;Oslo\n', 'csv'],
  ['1,ada\n2,bo\n', 'csv'],
  ['id\tname\n1\tada, b\n', 'tsv'],
  ['1\tada, b\n2\tbo, c\n', 'pig'],
  ['ada\toslo\nbo\trome\n', 'pig'],
  ['(1,2,3)\n(4,5,6)\n', 'pig'],
  ['It was the best of times, it was the worst\nof times, and so on\n', 'pig'],
  ['one\ntwo\n', 'pig'],
])('%j is %s by its contents', async (text, format) => {
  expect(await loadText(text).describeInputs()).toMatchObject([{ format }]);
});

test('Csv() in a script detects, and takes options', async () => {
  inDirectory({ in: 'id;zip;price\n1;417;1,5\n2;NA;3\n' });
  const script = "a = LOAD 'in' USING Csv('null=NA', 'types=zip:chararray'); DESCRIBE a; DUMP a;";
  expect((await runScript(script)).lines).toEqual([
    'a: {id: long,zip: chararray,price: double}',
    '(1,417,1.5)',
    '(2,,3.0)',
  ]);
});

test.each([
  ['2026-03-14 09:30:00.123456', '2026-03-14T09:30:00.123456Z', 'MICROSECOND'],
  ['1969-12-31T23:59:59.000001+02:00', '1969-12-31T23:59:59.000001+02:00', 'MICROSECOND'],
  ['14.03.2026 9:30:00.1234567 PM', '2026-03-14T21:30:00.123456700Z', 'NANOSECOND'],
])('%s keeps every digit', async (time, printed, unit) => {
  const times = () => loadText(`id,at\n1,${time}\n2,\n3,2026-03-14 09:30:00\n`);
  expect((await stored(times(), 'csv')).text).toBe(`id,at\n1,${printed}\n2,\n3,2026-03-14T09:30:00.000Z\n`);
  expect(String((await times().toArrow()).schema.fields[1].type)).toBe(`Timestamp<${unit}, UTC>`);
});
