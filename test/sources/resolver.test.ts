import { existsSync } from 'node:fs';
import { Field, Int32, Schema, Utf8 } from 'apache-arrow';
import { expect, test, vi } from 'vitest';
import { compileScript, load, pigStorage } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { collector, read } from '../support/streams.ts';

const FILES = { people: 'ada\t36\n' };
const catalogue = async (location) => (location.startsWith('people') ? 'name:chararray, age:int' : undefined);

test.each([
  ['text', 'name:chararray, age:int'],
  ['an object', { name: 'chararray', age: 'int' }],
  ['an Arrow schema', new Schema([new Field('name', new Utf8()), new Field('age', new Int32())])],
])('a resolver may answer with %s, and is not asked before the plan is made', async (_, schema) => {
  inDirectory(FILES);
  const resolveSchema = vi.fn(() => schema);
  const people = load('people', { resolveSchema });
  expect(resolveSchema).not.toHaveBeenCalled();
  expect(await people.toArray()).toEqual([{ name: 'ada', age: 36 }]);
  expect(resolveSchema.mock.calls).toEqual([['people']]);
});

test('a declared schema renames and casts the answer, and a tag goes before it', async () => {
  inDirectory(FILES);
  const renamed = load('people', { resolveSchema: catalogue, schema: 'who, years:long' });
  expect(await renamed.toArray()).toEqual([{ who: 'ada', years: 36n }]);
  const tagged = load('people', { resolveSchema: catalogue, options: { tag: 'file' } });
  expect(await tagged.toArray()).toEqual([{ INPUT_FILE_NAME: 'people', name: 'ada', age: 36 }]);
});

test('columns that the files name are matched by name', async () => {
  inDirectory(FILES);
  await load('people', { resolveSchema: catalogue }).store('out', { using: pigStorage({ schema: true }) });
  expect((await read(load('out', { resolveSchema: () => 'age:double, name' }))).rows).toEqual([[36, 'ada']]);
  await expect(load('out', { resolveSchema: () => 'nme' }).describe()).rejects.toThrow(
    'the resolved schema has "nme", which "out" lacks. Did you mean "name"?',
  );
});

test('a script asks once for each path, and an unknown one keeps what it had', async () => {
  inDirectory({ ...FILES, other: 'x\n' });
  const [resolveSchema, output] = [vi.fn(catalogue), collector()];
  const text = "a = LOAD 'people'; b = LOAD 'other'; STORE a INTO 'out'; DESCRIBE a; DESCRIBE b; DUMP a;";
  await (await compileScript(text, { resolveSchema })).run({ output });
  expect(output.text()).toBe('a: {name: chararray,age: int}\nSchema for b unknown.\n(ada,36)\n');
  expect(resolveSchema.mock.calls.flat().sort()).toEqual(['other', 'people']);
});

test.each(['people', 'people-to-come'])('a column that %s lacks fails before any job starts', async (path) => {
  inDirectory(FILES);
  const text = `a = LOAD 'people'; STORE a INTO 'out'; DUMP a; b = LOAD '${path}'; c = FILTER b BY aeg > 1; DUMP c;`;
  const script = await compileScript(text, { resolveSchema: catalogue });
  await expect(script.check()).rejects.toThrow('no field "aeg". Choose from "name", "age".');
  await expect(script.run({ output: collector() })).rejects.toThrow('no field "aeg"');
  expect(existsSync('out')).toBe(false);
});

test('what a resolver throws is the cause, and one that hangs can be aborted', async () => {
  inDirectory(FILES);
  const cause = new Error('registry is down');
  const failing = load('people', { resolveSchema: () => Promise.reject(cause) });
  await expect(failing.toArray()).rejects.toMatchObject({ code: 'USER_CODE_FAILED', cause });
  const hanging = load('people', { resolveSchema: () => new Promise(() => {}) });
  await expect(hanging.toArray({ signal: AbortSignal.timeout(10) })).rejects.toMatchObject({ name: 'TimeoutError' });
});
