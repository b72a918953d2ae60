import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { load, pigStorage } from '../../src/index.ts';
import { printSchema } from '../../src/schema/schema-text.ts';
import { inDirectory } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { loadText, read, threaded } from '../support/streams.ts';

const SCHEMA = 'n:int, t:(s:chararray), b:{r:(d:double)}, m:[long], o:(), u:[]';
const rows = () => loadText('1\t(a)\t{(2)}\t[k#3]\t(x,y)\t[k#v]\n', { schema: SCHEMA });
const stored = (...fields) => JSON.stringify({ fields });

test('a store with its schema is a directory whatever its name, and a plain load finds the schema', async () => {
  inDirectory();
  await rows().store('out.tsv.gz', { using: pigStorage({ schema: true }) });
  expect(readdirSync('out.tsv.gz').sort()).toEqual(['.pig_header', '.pig_schema', '_SUCCESS', 'part-m-00000.gz']);
  expect(readFileSync('out.tsv.gz/.pig_header', 'utf8')).toBe('n\tt\tb\tm\to\tu\n');
  expect(printSchema(await load('out.tsv.gz').describe())).toBe(printSchema(await rows().describe()));
  expect(await load('out.tsv.gz').toArray()).toEqual(await rows().toArray());
});

test('a store that fails leaves no schema, and the old output stays whole', async () => {
  inDirectory();
  const options = { using: pigStorage({ schema: true }), overwrite: true };
  await rows().store('out', options);
  async function* failing() {
    yield '1\n';
    throw new Error('lost');
  }
  await expect(load(failing(), { schema: 'z:int' }).store('out', options)).rejects.toThrow('lost');
  expect(readdirSync('.')).toEqual(['out']);
  expect(printSchema(await load('out').describe())).toBe(printSchema(await rows().describe()));
});

test('a directory with only its schema has no rows', async () => {
  inDirectory({ 'in/.pig_schema': stored({ name: 'n', type: 10 }) });
  expect(printSchema(await load('in', { using: pigStorage() }).describe())).toBe('{n: int}');
});

test('no rows keep their schema too', async () => {
  inDirectory();
  await loadText('', { schema: 'n:int' }).store('out', { using: pigStorage({ schema: true }) });
  expect(printSchema(await load('out').describe())).toBe('{n: int}');
});

test.each([
  ['null', 'no list of fields'],
  [stored(), 'no fields'],
  [stored({ name: 'n', type: 7 }), 'no known type'],
  [stored({ name: 'n', type: 10 }, { name: 'n', type: 10 }), 'one name'],
])('the schema file %s is ignored, unless one is insisted on', async (text, reason) => {
  inDirectory({ 'in/.pig_schema': text, 'in/part': '01\n' });
  expect((await read(load('in', { schema: 's:chararray' }))).rows).toEqual([['01']]);
  await expect(load('in', { using: pigStorage({ schema: true }) }).toArray()).rejects.toThrow(reason);
});

test('a bare -overwrite replaces an output, and a misspelled option is refused before any job', async () => {
  inDirectory({ in: 'a\n', 'out/old': 'stale' });
  const store = (flags) => `STORE a INTO 'out' USING PigStorage(',', '${flags}');`;
  await runScript(`a = LOAD 'in' AS (s); ${store('--overwrite  -schema')}`);
  expect([existsSync('out/old'), existsSync('out/.pig_schema')]).toEqual([false, true]);
  await expect(runScript(`a = LOAD 'in'; ${store('-shema')}`)).rejects.toThrow(/Did you mean "-schema"/);
});

test.each([{}, threaded(4)])('filters and limits on a tag or beside it keep the right rows', async (options) => {
  const directory = inDirectory({ 'in/a': '1\n2\n3\n', 'in/b': '4\n5\n' });
  const tagged = (tag) => load('in', { using: pigStorage({ tag }), schema: 'file:chararray, n:int' });
  const fromB = tagged('file').filter((r) => r.file.eq('b'));
  expect((await read(fromB.limit(1), options)).rows).toEqual([['b', 4]]);
  const third = tagged('path').filter((r) => r.n.gt(2));
  expect((await read(third.limit(1), options)).rows).toEqual([[`file:${directory}/in/a`, 3]]);
});

test('what was stored with its tag can be tagged again', async () => {
  inDirectory({ 'in/.pig_schema': stored({ name: 'INPUT_FILE_NAME', type: 55 }, { type: 10 }), 'in/new': 'old\t1\n' });
  const relation = load('in', { using: pigStorage({ tag: 'file' }) });
  expect(await relation.toArray()).toEqual([{ $0: 'new', INPUT_FILE_NAME: 'old', $2: 1 }]);
});
