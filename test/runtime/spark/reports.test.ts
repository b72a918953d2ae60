// What comes back from the tasks, and what is never sent to them.
import { rmSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { compileScript, from, load, PigpipeError, register, spark, udf } from '../../../src/index.ts';
import { bundleModule } from '../../../src/runtime/spark/bundle-module.ts';
import { inDirectory } from '../../support/files.ts';
import { runScript } from '../../support/run-script.ts';
import { onStandIn } from '../../support/stand-in-cluster.ts';
import { collector, stored } from '../../support/streams.ts';
import { comparable, filesOf } from './every-operator.ts';

const BAD_ROWS = [41, 77, 78];
const FILES = {
  'n.csv': Array.from({ length: 100 }, (_, row) => `${BAD_ROWS.includes(row) ? 'x' : row},"a\n${row},b"\n`).join(''),
};
const numbers = load('n.csv', { schema: 'n:int, text:chararray' });

async function expectSameError(run) {
  const { code, message } = await run({}).catch((error) => error);
  expect(code).toBeDefined();
  const error = await run(onStandIn()).catch((error) => error);
  expect(error).toBeInstanceOf(PigpipeError);
  expect(error).toMatchObject({ code, message });
}

describe('as in one process', () => {
  test('warnings are counted once, with the lines of their file', async () => {
    inDirectory(FILES);
    const sorted = numbers.order('n');
    const [ours, local] = [await stored(sorted, 'csv', onStandIn({ losesTasks: true })), await stored(sorted, 'csv')];
    expect(comparable(ours)).toEqual(comparable(local));
    expect(ours.text).toBe(local.text);
    expect(ours.warnings[0].examples.map(({ line }) => line)).toEqual([83, 155, 157]);
  });

  test('rejects come in order', async () => {
    inDirectory(FILES);
    const found = [];
    const { rejected } = await stored(numbers, 'csv', { ...onStandIn(), rejects: ({ line }) => found.push(line) });
    expect({ rejected, found }).toEqual({ rejected: 3, found: [83, 155, 157] });
  });

  test('a strict run stops at the first bad record, unless a limit ends it before', async () => {
    inDirectory(FILES);
    await expectSameError((options) => numbers.toArray({ ...options, strict: true }));
    await expectSameError((options) => numbers.limit(42).toArray({ ...options, strict: true }));
    expect(await numbers.limit(41).toArray({ ...onStandIn(), strict: true })).toHaveLength(41);
  });

  test.each([
    ['an assertion', "ASSERT a BY id < 90, 'too large'; DUMP a;"],
    ['a scalar of many rows', 'b = FOREACH a GENERATE a.id; DUMP b;'],
    ['input in another format', "b = LOAD 'hits.tsv' USING Log('combined'); DUMP b;"],
  ])('%s fails', async (_, text) => {
    inDirectory(filesOf(100));
    await expectSameError((options) => runScript(`a = LOAD 'hits.tsv' AS (id:int); ${text}`, options));
  });

  test('what a function throws is the cause of the error', async () => {
    const code = "export const fail = { returns: 'int', perRow() { throw new RangeError('no'); } };";
    inDirectory({ ...filesOf(100), 'udfs.mjs': code });
    const { fail } = await register('udfs.mjs');
    const failing = load('hits.tsv').foreach(() => ({ n: fail() }));
    await expectSameError((options) => failing.toArray(options));
    await expect(failing.toArray(onStandIn())).rejects.toMatchObject({ cause: { name: 'RangeError', message: 'no' } });
  });

  test("a command's stderr and a script's time zone are heeded, by jobs that share a cluster", async () => {
    inDirectory({ 'days.tsv': '2026-07-01T12:00:00\n' });
    const text = `SET pig.datetime.default.tz 'Asia/Tokyo'; a = LOAD 'days.tsv' AS (day:datetime); DUMP a;
      b = STREAM a THROUGH \`echo said >&2; cat\`; DUMP b;`;
    const [output, stderr, options] = [collector(), collector(), onStandIn()];
    await (await compileScript(text, { allow: ['commands'] })).run({ ...options, output, stderr });
    expect([output.text(), stderr.text()]).toEqual(['(2026-07-01T12:00:00.000+09:00)\n'.repeat(2), 'said\n']);
    expect(options.engine.log).toMatchObject({ connections: 1, open: 0 });
  });
});

test("a command gets copies of what it ships, where the caller's are not to be found", async () => {
  inDirectory({ 'a.tsv': 'a\n', 'bin/loud.sh': '#!/bin/sh\ntr a-z A-Z' });
  const text = `DEFINE loud \`loud.sh\` SHIP('bin/loud.sh'); a = LOAD 'a.tsv'; b = STREAM a THROUGH loud; DUMP b;`;
  const [output, options] = [collector(), onStandIn({ onShip: () => rmSync('bin', { recursive: true }) })];
  const script = await compileScript(text, { allow: ['commands'] });
  await script.run({ ...options, output });
  expect(output.text()).toBe('(A)\n');
  await expect(script.run({ ...options, output })).rejects.toMatchObject({ code: 'INPUT_NOT_FOUND' });
});

describe('before anything is submitted', () => {
  const twice = udf({ returns: 'int', perRow: (n) => 2 * n });
  const source = { determineSchema() {}, async *read() {} };

  test.each([
    ['a closure', () => numbers.order('n').foreach((r) => ({ n: twice(r.n) }))],
    ['a stream, such as stdin', () => load(new PassThrough())],
    ['data in memory', () => from([{ n: 1 }])],
    ['a Transform', () => numbers.transform(() => new PassThrough({ objectMode: true }))],
    ['the source object of "n.csv"', () => load('n.csv', { using: source })],
  ])('%s is refused', async (what, relationOf) => {
    inDirectory(FILES);
    const options = onStandIn();
    const error = await relationOf()
      .toArray(options)
      .catch((error) => error);
    expect(error).toMatchObject({ code: 'UNSUPPORTED', message: expect.stringContaining(what) });
    expect(options.engine.log.connections).toBe(0);
  });

  test.each([
    [{ mastr: 'yarn' }, 'Did you mean "master"?'],
    [{ master: '--jars' }, 'the "master" option'],
    [{ conf: { 'executor.memory': '1g' } }, 'start with "spark."'],
    [{ conf: { 'spark.executor.memory': {} } }, 'must be a text'],
  ])('spark(%j) is refused', (options, message) => {
    expect(() => spark(options)).toThrow(message);
  });

  test('an engine must be one', async () => {
    await expect(numbers.toArray({ engine: 'spark' })).rejects.toThrow('takes what spark() returns');
  });

  test('without esbuild, only a module that imports nothing but Node can be sent', async () => {
    inDirectory({ ...filesOf(4), 'plain.js': "const { EOL } = require('node:os');\nexports.end = EOL;" });
    const bundle = (path) => bundleModule(pathToFileURL(path).href, () => Promise.reject(new Error('missing')));
    expect(await bundle('plain.js')).toMatchObject({ extension: '.cjs' });
    await expect(bundle('udfs.mjs')).rejects.toThrow('npm install esbuild');
  });
});
