import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { safeFileName } from '../../src/io/safe-file-name.ts';
import { callOfFormat, formatInScript } from '../../src/latin/storage-functions.ts';
import { inDirectory } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { read, threaded } from '../support/streams.ts';

const filesIn = (directory) =>
  readdirSync(directory, { recursive: true })
    .filter((name) => name.includes('0,000'))
    .sort();

test('TextLoader gives the lines of a naive reader, whatever the splits', async () => {
  inDirectory();
  const text = fc.string({ unit: fc.constantFrom('a', '\t', 'é', '\n', '\r', '\r\n'), maxLength: 30, size: 'max' });
  await fc.assert(
    fc.asyncProperty(text, fc.integer({ min: 1, max: 40 }), async (contents, taskBytes) => {
      writeFileSync('in', contents);
      const expected = contents.split(/\r\n|\r|\n/);
      if (expected.at(-1) === '') expected.pop();
      const { rows } = await read(load('in', { using: 'lines', schema: 'line:chararray' }), threaded(taskBytes));
      expect(rows.flat()).toEqual(expected);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test.each([3, 11, 1000])('CSVExcelStorage reads quoted line breaks across splits of %i bytes', async (taskBytes) => {
  inDirectory({ in: 'k,v\n1,"a\n2,b\nk,v\n"""\n3,c\n4,"open\n5,d\n' });
  const using = "CSVExcelStorage(',', 'YES_MULTILINE', 'NOCHANGE', 'SKIP_INPUT_HEADER')";
  const script = `a = LOAD 'in' USING ${using} AS (k:int, v:chararray); STORE a INTO 'out.jsonl' USING Json();`;
  expect((await runScript(script, threaded(taskBytes))).warnings).toEqual([['bad-record', 7]]);
  expect((await read(load('out.jsonl'))).rows).toEqual([
    [1n, 'a\n2,b\nk,v\n"'],
    [3n, 'c'],
    [5n, 'd'],
  ]);
});

test.each([
  ['', 'a,"b,c","""q""",x\r\ny\nz,,"(1,2)"\n'],
  ["',', 'YES_MULTILINE', 'WINDOWS', 'WRITE_OUTPUT_HEADER'", 'a,b,q,m,e,t\na,"b,c","""q""","x\r\ny\r\nz",,"(1,2)"\n'],
  ["'|', 'yes_multiline', 'unix'", 'a|b,c|"""q"""|"x\ny\nz"||(1,2)\n'],
])('CSVExcelStorage(%s) quotes as piggybank does', async (values, expected) => {
  inDirectory({ in: JSON.stringify({ a: 'a', b: 'b,c', q: '"q"', m: 'x\r\ny\nz', e: '', t: { p: 1, q: 2 } }) });
  await runScript(`a = LOAD 'in' USING Json(); STORE a INTO 'out.csv' USING CSVExcelStorage(${values});`);
  expect(readFileSync('out.csv', 'utf8')).toBe(expected);
});

test('a group that takes no part in the match is null, and a line of no log is reported', async () => {
  inDirectory({ in: '1=a\n', log: '::1 - - [t z] "GET / HTTP/1.1" 200 -\njunk\n' });
  const script = String.raw`a = LOAD 'in' USING MyRegExLoader('(\\d)(!)?=(\\p{Alpha})'); DUMP a;
    b = LOAD 'log' USING CommonLogLoader(); DUMP b;`;
  expect(await runScript(script)).toEqual({
    lines: ['(1,,a)', '(::1,-,-,t z,GET,/,HTTP/1.1,200,-)'],
    warnings: [['bad-record', 2]],
  });
});

test.each([
  ['AS (n:int, city, kind)', "'1'", ['null/null-0,000', 'oslo/oslo-0,000'], '1\toslo\ta\n3\toslo\ta\n'],
  ['', "'1, 2', 'none', ',', 'true'", ['null/b/null-b-0,000', 'oslo/a/oslo-a-0,000'], '1\n3\n'],
  ['AS (n, city, kind)', "'1', 'gz', ',', 'true'", ['null.gz/null-0,000.gz', 'oslo.gz/oslo-0,000.gz'], '1,a\n3,a\n'],
])('MultiStorage lays its files out as piggybank does: %s %s', async (schema, values, files, oslo) => {
  inDirectory({ in: '1\toslo\ta\n2\t\tb\n3\toslo\ta\n' });
  const script = `a = LOAD 'in' ${schema}; STORE a INTO 'out' USING MultiStorage('out', ${values});`;
  await runScript(script, { tuning: { batchRows: 1 } });
  expect(filesIn('out')).toEqual(files);
  const { rows } = await read(load('out/oslo*', { using: 'lines', schema: 'line:chararray' }));
  expect(`${rows.join('\n')}\n`).toBe(oslo);
});

test('no value leaves the directory, hides from a load, or shares a file with another', async () => {
  const values = ['..', '../up', '/root', '.', '_x', 'a\\b', 'a/b', 'a%2Fb', '', '%empty', '50%', 'nul\0', 'x.gz'];
  inDirectory({ in: values.map((k) => JSON.stringify({ k })).join('\n') });
  await runScript("a = LOAD 'in' USING Json(); STORE a INTO 'out' USING MultiStorage('out', '0');");
  expect(readdirSync('.')).toEqual(['in', 'out']);
  expect(filesIn('out')).toHaveLength(values.length);
  const { rows } = await read(load('out', { using: 'lines', schema: 'k:chararray' }));
  expect(rows.flat().sort()).toEqual(values.toSorted());
  expect(['50%', 'zoë x', '../up'].map(safeFileName)).toEqual(['50%', 'zoë x', '%2E.%2Fup']);
});

test('a MultiStorage that fails leaves nothing', async () => {
  inDirectory({ in: `a\n${'b'.repeat(300)}\n` });
  const store = (key) => runScript(`a = LOAD 'in' AS (k); STORE a INTO 'out' USING MultiStorage('out', '${key}');`);
  await expect(store(0)).rejects.toThrow(/cannot write ".*out": name too long/);
  await expect(store(1)).rejects.toThrow('the last field is $0');
  expect(readdirSync('.')).toEqual(['in']);
});

test.each([
  ["MultiStorage('out')", 'too few arguments'],
  ["MultiStorage('out', 'city')", 'positions of fields'],
  ["CSVExcelStorage(',', 'MAYBE')", 'one of NO_MULTILINE, YES_MULTILINE'],
  ["MyRegExLoader('a')", 'needs a group'],
  ["MyRegExLoader('(a')", '(a'],
  ['JsonStorage()', 'is a storer, and cannot load'],
  ["BinStorage('my.Caster')", 'no caster'],
])('%s is refused', async (using, message) => {
  await expect(runScript(`a = LOAD 'in' USING ${using}; DUMP a;`)).rejects.toThrow(message);
});

test.each([
  ['PigStorage'],
  ['PigStorage', ',', '-noschema -tagFile -overwrite true'],
  ['JsonLoader', 'a:int'],
  ['JsonStorage'],
  ['TextLoader'],
  ['BinStorage'],
  ['BinStorage', 'Utf8StorageConverter'],
  ['org.apache.pig.piggybank.storage.CSVExcelStorage', ';', 'YES_MULTILINE'],
  ['org.apache.pig.piggybank.storage.MultiStorage', 'out', '0,2', 'gz', ',', 'false'],
  ['org.apache.pig.piggybank.storage.MyRegExLoader', '(a)'],
  ['org.apache.pig.piggybank.storage.apachelog.CommonLogLoader'],
])('a call of %s is printed as it was given: %s', (name, ...values) => {
  expect(callOfFormat(formatInScript('path', { name, values }))).toEqual({ name, values });
});
