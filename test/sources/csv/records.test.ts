import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csv, load } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { loadText, read, stored, threaded, trickle } from '../../support/streams.ts';

const SCHEMA = 'id:int, name:chararray';
const readCsv = (text, schema = SCHEMA) => read(loadText(text, { schema, using: 'csv' }));

test.each([
  ['no header', '1,ada\n'],
  ['a header', 'id,name\n1,ada\n'],
  ['a marked, quoted and padded header', '\ufeff"ID", Name \r\n1,ada\r\n'],
  ['a header in another order, with more columns', 'name,age,id\nada,36,1\n'],
  ['blank lines and delimiters at the end', 'id,name\n\n1,ada,,\n  \n'],
  ['quoted numbers and no last line break', '"1","ada"'],
])('%s', async (_, text) => {
  expect(await readCsv(text)).toEqual({ rows: [[1, 'ada']], warnings: [] });
});

test('a first line with other names is a row', async () => {
  expect(await readCsv('key,name\n1,ada\n')).toEqual({
    rows: [
      [null, 'name'],
      [1, 'ada'],
    ],
    warnings: [['failed-cast', 1]],
  });
});

test('each file of a directory has its own header', async () => {
  inDirectory({ 'in/a.csv': 'id,name\n1,ada\n', 'in/b.csv': 'name,id\nbo,2\n', 'in/c.csv': '3,cy\n' });
  expect((await read(load('in', { schema: SCHEMA }))).rows).toEqual([
    [1, 'ada'],
    [2, 'bo'],
    [3, 'cy'],
  ]);
});

test('bad records are skipped and short ones padded, each with its line', async () => {
  expect(await readCsv('1,"two\nlines"\n2,"x"y\n3,a,b\n4\n5,"never closed\n6,ok\n')).toEqual({
    rows: [
      [1, 'two\nlines'],
      [4, null],
      [6, 'ok'],
    ],
    warnings: [
      ['bad-record', 3],
      ['bad-record', 4],
      ['missing-fields', 5],
      ['bad-record', 6],
    ],
  });
});

test('input in which no record parses is an error that gives both counts', async () => {
  await expect(readCsv('1,a,b\n')).rejects.toMatchObject({
    code: 'BAD_INPUT',
    message: expect.stringContaining('3 fields where 2'),
  });
});

test('null and the empty string stay apart', async () => {
  const text = 'a,b,c\n1,,""\n';
  expect((await readCsv(text, 'a:int, b:chararray, c:chararray')).rows).toEqual([[1, null, '']]);
  expect((await stored(loadText(text, { schema: 'a:int, b:chararray, c:chararray' }), 'csv')).text).toBe(text);
});

test('a quoted line break may arrive in pieces', async () => {
  const relation = load(trickle(['1,"a\r', '\nb"', '"c"\r', '\n2,d']), { schema: SCHEMA, using: 'csv' });
  expect(await read(relation)).toEqual({
    rows: [
      [1, 'a\r\nb"c'],
      [2, 'd'],
    ],
    warnings: [],
  });
});

test('any fields, quoted, come back through any splits and are written again alike', async () => {
  inDirectory();
  const field = fc.option(fc.string({ unit: fc.constantFrom('a', 'é', ',', '"', '\n', '\n', '\r', '\r\n', '1,x\n') }));
  const quoted = (value) =>
    value === null ? '' : /^$|[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(field, field), { minLength: 1 }),
      fc.integer({ min: 1, max: 50 }),
      async (rows, taskBytes) => {
        const text = `left,right\n${rows.map((row) => `${row.map(quoted).join(',')}\n`).join('')}`;
        writeFileSync('in.csv', `${text}a,b,c\n`);
        const relation = load('in.csv', { schema: 'left:chararray, right:chararray', options: { blankRows: 'keep' } });
        const lastLine = text.split(/\r\n|\r|\n/).length;
        expect(await read(relation, threaded(taskBytes))).toEqual({ rows, warnings: [['bad-record', lastLine]] });
        expect((await stored(relation, 'csv', threaded(taskBytes))).text).toBe(text);
      },
    ),
    { seed: 5, numRuns: 60 },
  );
});

test('a number is quoted if the delimiter is in it', async () => {
  const { text } = await stored(loadText('1.5\t2\n', { schema: 'a:double, b:int' }), csv({ delimiter: '.' }));
  expect(text).toBe('a.b\n"1.5".2\n');
});

test('in TSV, a field that only starts with a quote is text', async () => {
  const relation = loadText('1\t"Weird Al" Y\n2\t"a\tb"\n3\t5"\n4\t""x\n5\t"\n6\tok\n', {
    schema: SCHEMA,
    using: 'tsv',
  });
  expect(await read(relation)).toEqual({
    rows: [
      [1, '"Weird Al" Y'],
      [2, 'a\tb'],
      [3, '5"'],
      [4, '""x'],
      [5, '"'],
      [6, 'ok'],
    ],
    warnings: [],
  });
});

test.each([{ threads: 1 }, threaded(5_000_000)])(
  'a quote that is never closed spoils one line, unless it runs past the limit on a record',
  async (options) => {
    inDirectory({ 'in.csv': `1,ok\n2,"open\n${`3,${'x'.repeat(997)}\n`.repeat(7000)}` });
    const { outputs, warnings } = await stored(load('in.csv', { schema: SCHEMA }).foreach('id'), 'csv', options);
    expect(outputs[0].rows).toBe(7001);
    expect(warnings).toMatchObject([{ kind: 'bad-record', count: 1, examples: [{ line: 2 }] }]);
    const limited = { ...options, limits: { recordBytes: '4MB' } };
    await expect(stored(load('in.csv', { schema: SCHEMA }), 'csv', limited)).rejects.toThrow('Is a quote left open?');
  },
);

test('another delimiter is an error, and not a table of nulls', async () => {
  await expect(readCsv('id:name\n1:ada\n')).rejects.toThrow('1 field where 2 are expected: "id:name"');
  expect(await loadText('1\n2,bo\n', { schema: SCHEMA, using: 'csv' }).limit(1).toArray()).toEqual([
    { id: 1, name: null },
  ]);
});

test('any bytes give the same rows with a delimiter of one byte as with one of several, which has no fast scan', async () => {
  const unit = fc.constantFrom(
    'a',
    'long enough to cross blocks',
    ',',
    ',',
    '"',
    '""',
    ',"',
    '",',
    '"\n',
    ' ',
    '\n',
    '\r\n',
    '\r',
  );
  const readWith = async (text, delimiter) => {
    const contents = `x,y\n${text}`.replaceAll(',', delimiter);
    const options = { delimiter, blankRows: 'keep' };
    const relation = loadText(contents, { using: 'csv', schema: 'a:chararray, b:chararray', options });
    return JSON.stringify(await read(relation, { everyWarning: true })).replaceAll('§', ',');
  };
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 150, size: 'max' }), async (text) => {
      expect(await readWith(text, ',')).toBe(await readWith(text, '§'));
    }),
    { seed: 1, numRuns: 150 },
  );
});
