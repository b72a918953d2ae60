import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compileScript, load, register } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { stored, threaded } from '../support/streams.ts';

const MODULE = fileURLToPath(new URL('travelling.mjs', import.meta.url));
const NUMBERS = Array.from({ length: 200 }, (_, n) => `${n}\n`).join('');
const numbers = () => load('numbers', { schema: 'n:int' });

test('a registered function is plain data, and runs on workers', async () => {
  inDirectory({ numbers: NUMBERS });
  const { onWorker } = await register(MODULE);
  const relation = numbers().foreach((r) => ({ n: r.n, there: onWorker() }));
  expect(structuredClone(relation.plan.items)).toEqual(relation.plan.items);
  expect(await relation.explain()).not.toContain('calling thread');
  const rows = await relation.toArray(threaded(20));
  expect(rows.map(({ n }) => `${n}\n`).join('')).toBe(NUMBERS);
  expect(rows.some(({ there }) => there)).toBe(true);
});

test('so does the first part of an aggregate', async () => {
  inDirectory({ numbers: NUMBERS });
  const text = `REGISTER '${MODULE}' AS m; a = LOAD 'numbers' AS (n:int); b = FOREACH (GROUP a ALL) GENERATE m.total(a.n) AS t;`;
  const relation = await (await compileScript(text, { allow: ['register'] })).relation('b');
  expect(await relation.toArray(threaded(20))).toEqual([{ t: { sum: 19_900, onWorker: true } }]);
});

test.each([
  ['plainly', { message: 'the function "failsOnWorker" failed: no luck', cause: new RangeError('no luck') }],
  ['oddly', {}],
])('a function that fails %s on a worker ends the run', async (how, expected) => {
  inDirectory({ numbers: NUMBERS });
  const { failsOnWorker } = await register(MODULE);
  const failing = numbers().foreach(() => ({ x: failsOnWorker(how) }));
  await expect(failing.toArray(threaded(20))).rejects.toMatchObject({ code: 'USER_CODE_FAILED', ...expected });
});

test('a source travels with its arguments, its converter and a tag', async () => {
  inDirectory({ in: 'x'.repeat(16) });
  const { Starts, onWorker } = await register(MODULE);
  const rows = await load('in', { using: Starts('1'), options: { tag: 'file' } })
    .foreach((r) => ({ file: r.INPUT_FILE_NAME, n: r.start.cast('int'), there: onWorker() }))
    .toArray(threaded(1));
  expect(rows.map(({ file, n }) => [file, n])).toEqual(Array.from({ length: 16 }, (_, n) => ['in', 16 + n]));
  expect(rows.some(({ there }) => there)).toBe(true);
});

test('one that is made with a callback stays on the calling thread', async () => {
  inDirectory({ in: 'xx' });
  const { Starts } = await register(MODULE);
  expect(await load('in', { using: Starts('1', () => {}) }).explain()).toContain("it has a user's source");
});

test('a sink encodes on workers, from the builder and from a script, and may give the same bytes twice', async () => {
  inDirectory({ numbers: NUMBERS });
  const { text } = await stored(numbers(), (await register(MODULE)).places, threaded(20));
  const script = `REGISTER '${MODULE}'; a = LOAD 'numbers'; STORE a INTO 'out' USING places();`;
  await (await compileScript(script, { allow: ['register'] })).run(threaded(20));
  for (const places of [text, readFileSync('out/part-m-00000', 'utf8')]) {
    expect(places).toHaveLength(Math.ceil(NUMBERS.length / 20));
    expect(places).toContain('w');
  }
});

test('a module that no worker can load is run by the calling thread', async () => {
  inDirectory({ numbers: NUMBERS });
  const { next } = await register(new URL('staying.mjs', import.meta.url));
  const { text, threads } = await stored(
    numbers().foreach((r) => ({ n: next(r.n) })),
    'pig',
    threaded(20),
  );
  expect([text, threads]).toEqual([`${NUMBERS.slice(2)}200\n`, 1]);
});

test('register says what is missing', async () => {
  inDirectory();
  await expect(register('none.js')).rejects.toThrow('there is no module "none.js"');
  await expect(register(7)).rejects.toThrow('register takes a path');
});
