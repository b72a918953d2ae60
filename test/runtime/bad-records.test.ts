import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { tableFromArrays } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { compileScript, from, input, load } from '../../src/index.ts';
import { pigpipe } from '../support/command.ts';
import { inDirectory } from '../support/files.ts';
import { collector, loadText, read, stored, threaded } from '../support/streams.ts';

const schema = 'id:int, n:int';
const DIRTY = '1\t10\n2\tten\n3\t30\r\nfour\tx\r\n5\t50';
const FIRST = { input: 'in', line: 2, reason: '"ten" in n is not an int', text: '2\tten' };
const SECOND = { input: 'in', line: 4, reason: '"four" in id is not an int', text: 'four\tx' };

const dirty = () => load('in', { schema });
const rejectsIn = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const everySeventh = (count) => Array.from({ length: count }, (_, id) => `${id}\t${id % 7 === 6 ? 'x' : 1}\n`).join('');

async function sorted(relation, options = {}) {
  const rejects = [];
  const { text, rejected } = await stored(relation, 'pig', { ...options, rejects: (reject) => rejects.push(reject) });
  expect(rejected).toBe(rejects.length);
  return { text, rejects };
}

test('by default a value that fails its cast is a null in a row that is kept', async () => {
  inDirectory({ in: DIRTY });
  const { text, rejected, warnings } = await stored(dirty(), 'pig');
  expect([text, rejected]).toEqual(['1\t10\n2\t\n3\t30\n\t\n5\t50\n', 0]);
  expect(warnings).toMatchObject([{ kind: 'failed-cast', count: 3 }]);
});

test('strict stops at the first bad record, and leaves no output', async () => {
  inDirectory({ in: DIRTY });
  await expect(dirty().store('out.csv', { strict: true })).rejects.toMatchObject({
    code: 'BAD_INPUT',
    message: expect.stringMatching(/^in:2: "ten" in n is not an int\. /),
  });
  expect(readdirSync('.')).toEqual(['in']);
});

test.each([
  ['every field', (rows) => rows, '1\t10\n3\t30\n5\t50\n'],
  ['one field', (rows) => rows.foreach('id'), '1\n3\n5\n'],
  ['no field', (rows) => rows.foreach(() => ({ one: 1 })), '1\n1\n1\n'],
  ['a filter', (rows) => rows.filter((r) => r.id.gt(4)).foreach('id'), '5\n'],
])('the same records are bad when a job reads %s', async (_, steps, text) => {
  inDirectory({ in: DIRTY });
  for (const options of [{}, { optimizer: false }, { tuning: { batchRows: 1 } }, threaded(5)]) {
    expect(await sorted(steps(dirty()), options)).toEqual({ text, rejects: [FIRST, SECOND] });
    await expect(steps(dirty()).toArray({ ...options, strict: true })).rejects.toThrow(/^in:2: /);
  }
});

test('a bad record after the last row that a limit takes is never met', async () => {
  inDirectory({ in: everySeventh(100) });
  const late = dirty().filter((r) => r.id.gt(10));
  for (const options of [{}, { optimizer: false }, { tuning: { batchRows: 3 } }, threaded(40)]) {
    expect(
      await dirty()
        .limit(6)
        .toArray({ ...options, strict: true }),
    ).toHaveLength(6);
    await expect(
      dirty()
        .limit(7)
        .toArray({ ...options, strict: true }),
    ).rejects.toThrow(/^in:7: /);
    expect((await sorted(late.limit(8), options)).rejects.map(({ line }) => line)).toEqual([7, 14]);
    expect((await sorted(late.order('id').limit(1), options)).rejects).toHaveLength(14);
  }
});

test('threads give the rejects in order, with the lines of their own files', async () => {
  inDirectory({ 'logs/a': everySeventh(700), 'logs/b': 'x\ty\n', 'logs/c': everySeventh(500) });
  const alone = await sorted(load('logs', { schema }), { threads: 1 });
  expect(alone.rejects).toHaveLength(172);
  expect(alone.rejects.at(-1)).toMatchObject({ input: 'logs/c', line: 497, text: '496\tx' });
  expect(await sorted(load('logs', { schema }), threaded(300))).toEqual(alone);
  await load('logs', { schema }).store('out.parquet', { ...threaded(300), rejects: 'bad' });
  expect(rejectsIn('bad')).toEqual(alone.rejects);
});

test('a reject has the text as it was written, escapes and all', async () => {
  const line = (time) => `::1 - - [${time}] "GET /\\"a\\" HTTP/1.1" 200 5 "-" "say \\x22hi\\x22"`;
  const lines = [line('01/Mar/2024:00:30:00 +0000'), line('31/Feb/2024:00:30:00 +0000'), '', 'junk'];
  const { rejects } = await sorted(loadText(lines.join('\n'), { using: 'combined' }).foreach('status'));
  expect(rejects.map(({ line, text }) => [line, text])).toEqual([
    [2, lines[1]],
    [4, 'junk'],
  ]);
});

describe('a function', () => {
  test('is awaited, and reading waits for it', async () => {
    let [given, calls] = [0, 0];
    async function* endless() {
      for (; ; given++) yield Buffer.from(`1\t1\n${'x\tx\n'.repeat(1000)}`);
    }
    const controller = new AbortController();
    const rejects = () => new Promise(() => calls++);
    const running = stored(load(endless(), { using: 'pig', schema }), 'pig', { rejects, signal: controller.signal });
    await expect.poll(() => calls).toBe(1);
    const before = given;
    await sleep(50);
    expect([calls, given]).toEqual([1, before]);
    controller.abort(new Error('enough'));
    await expect(running).rejects.toThrow('enough');
  });

  test.each([{}, threaded(5)])('ends the run with the very error that it throws', async (options) => {
    inDirectory({ in: DIRTY });
    const error = new Error('no room');
    await expect(dirty().store('out', { ...options, rejects: () => Promise.reject(error) })).rejects.toBe(error);
    expect(readdirSync('.')).toEqual(['in']);
  });
});

describe('a file', () => {
  test('is JSON Lines unless its name says otherwise, and is written even if it is empty', async () => {
    inDirectory({ in: DIRTY, clean: '1\t2\n' });
    await dirty().toArray({ rejects: 'bad' });
    await dirty().toArray({ rejects: 'bad.csv.gz' });
    await load('clean', { schema }).toArray({ rejects: 'none' });
    expect([rejectsIn('bad'), rejectsIn('none')]).toEqual([[FIRST, SECOND], []]);
    expect(gunzipSync(readFileSync('bad.csv.gz')).toString()).toMatch(/^input,line,reason,text\nin,2,"""ten""/);
  });

  test('replaces nothing without overwrite', async () => {
    inDirectory({ in: DIRTY, bad: 'old' });
    await expect(dirty().store('out', { rejects: 'bad' })).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
    expect([existsSync('out'), readFileSync('bad', 'utf8')]).toEqual([false, 'old']);
    await dirty().store('out', { rejects: 'bad', overwrite: true });
    expect(rejectsIn('bad')).toHaveLength(2);
  });

  test('is neither an output nor inside one', async () => {
    inDirectory({ in: DIRTY });
    await expect(dirty().store('a.csv', { rejects: './a.csv', overwrite: true })).rejects.toThrow('a path apart');
    await expect(dirty().store('out', { rejects: 'out/bad' })).rejects.toThrow('a path apart');
    const script = await compileScript("a = LOAD 'in'; STORE a INTO 'a.csv';");
    await expect(script.run({ rejects: 'a.csv', overwrite: true })).rejects.toThrow('a path apart');
    expect(readdirSync('.')).toEqual(['in']);
  });

  test('is absent after a failure or an abort', async () => {
    inDirectory({ in: DIRTY, 'out.csv': '' });
    await expect(dirty().store('out.csv', { rejects: 'bad' })).rejects.toThrow('already exists');
    await expect(dirty().foreach('nothing').toArray({ rejects: 'bad' })).rejects.toThrow('nothing');
    await expect(dirty().toArray({ rejects: 'bad', signal: AbortSignal.abort() })).rejects.toThrow('aborted');
    expect(readdirSync('.').sort()).toEqual(['in', 'out.csv']);
  });

  test('is there when a Transform ends, or a loop is left', async () => {
    inDirectory({ in: DIRTY });
    const transform = input({ schema }).toTransform({ using: 'pig', rejects: 'piped' });
    await pipeline(Readable.from([DIRTY]), transform, collector());
    for await (const _ of dirty().rows({ rejects: 'left' })) break;
    expect([rejectsIn('piped').length, rejectsIn('left')[0]]).toEqual([2, FIRST]);
  });

  test('serves all the jobs of a script', async () => {
    inDirectory({ in: DIRTY, other: 'x\n7\n' });
    const script = await compileScript(
      `a = LOAD 'in' AS (${schema}); DUMP a; b = LOAD 'other' AS (n:int); STORE b INTO 'out';`,
    );
    const { rejected } = await script.run({ rejects: 'bad', output: collector() });
    expect([rejected, rejectsIn('bad').map(({ input }) => input)]).toEqual([3, ['in', 'in', 'other']]);
  });
});

test("a user's source follows the policy, and need not count its records", async () => {
  const table = tableFromArrays({ n: [1, 2] });
  const checks = [];
  const using = (batches) => ({
    determineSchema: () => table.schema,
    async *read(_split, _request, context) {
      checks.push(context.checksEveryField);
      context.warn('bad-record', () => ({ message: 'not a number', line: 1, text: 'x' }));
      yield* batches;
    },
  });
  inDirectory({ in: '' });
  const relation = load('in', { using: using(table.batches) });
  expect(await read(relation)).toEqual({ rows: [[1], [2]], warnings: [['bad-record', 1]] });
  expect((await sorted(relation)).rejects).toEqual([{ input: 'in', line: 1, reason: 'not a number', text: 'x' }]);
  await expect(relation.toArray({ strict: true })).rejects.toThrow('in:1: not a number.');
  await expect(load('in', { using: using([]) }).toArray()).rejects.toThrow('no record of "in" parses. in:1: not a');
  expect(checks).toEqual([false, true, true, false]);
});

test.each([
  ['in.jsonl', '{"a":1,"b":"x"}\n{"a":2,"b":"y"}\n{"a":3,"b\n{"a":4,"b":"z"}\n', '{"a":3,"b', '1\tx\n2\ty\n4\tz\n'],
  ['in.csv', 'a,b\n2,y\n1,"x"y\n4,z\n', '1,"x"y', '2\ty\n4\tz\n'],
])('a broken line of %s costs only itself', async (input, contents, broken, text) => {
  inDirectory({ [input]: contents });
  for (const options of [{}, threaded(9)]) {
    expect((await read(load(input), options)).warnings).toEqual([['bad-record', 3]]);
    expect(await sorted(load(input), options)).toMatchObject({ text, rejects: [{ input, line: 3, text: broken }] });
  }
});

test('rows in memory follow the policy', async () => {
  const relation = from([7, { n: 1 }, { n: 'two' }, [3, 3], { n: 4 }], { schema: 'n:int' });
  expect(await read(relation)).toEqual({
    rows: [[1], [null], [4]],
    warnings: [
      ['bad-record', 1],
      ['failed-cast', 3],
      ['bad-record', 4],
    ],
  });
  expect(await sorted(relation.limit(2))).toMatchObject({
    text: '1\n4\n',
    rejects: [{ text: '7' }, { line: 3, text: "{ n: 'two' }" }, { line: 4 }],
  });
  expect(await read(from([null, { n: 1 }]))).toEqual({ rows: [[1]], warnings: [['bad-record', 1]] });
});

test('damage in BinStorage costs the bytes up to the next record, wherever the splits are', async () => {
  const { bytes: record } = await stored(loadText('1\n', { schema: 'n:int' }), 'bin');
  const { bytes: other } = await stored(loadText('x\n', { schema: 's:chararray' }), 'bin');
  const broken = Buffer.from(record).fill(99, 8, 9);
  inDirectory({
    in: Buffer.concat([record, Buffer.from('stray bytes'), record, broken, record]),
    'mixed/a': record,
    'mixed/b': other,
  });
  for (const options of [{}, threaded(3), threaded(record.length)]) {
    const { text, rejects } = await sorted(load('in'), options);
    expect([text, rejects.map(({ reason }) => /byte (\d+)/.exec(reason)[1])]).toEqual(['1\n1\n1\n', ['13', '37']]);
  }
  expect(await sorted(load('mixed'))).toMatchObject({ text: '1\n', rejects: [{ input: 'mixed/b', text: '(x)' }] });
});

test("piggybank's loaders follow the policy", async () => {
  inDirectory({ in: '1,"two\nlines"\nx,"two\nmore"\n' });
  const script = await compileScript("a = LOAD 'in' USING CSVExcelStorage(',', 'YES_MULTILINE') AS (n:int, s);");
  expect((await sorted((await script.relation('a')).foreach('n'))).rejects).toMatchObject([
    { line: 3, text: 'x,"two\nmore"' },
  ]);
});

test("only Pig's own loaders may find no good record", async () => {
  inDirectory({ in: 'x\ty\n' });
  expect((await sorted(dirty())).text).toBe('');
  await expect(sorted(load('in', { using: 'common' }))).rejects.toThrow('no record of "in" parses');
});

test.each([{ strict: true, rejects: 'bad' }, { strict: 'yes' }, { rejects: 7 }, { rejects: '' }])(
  '%j is refused',
  (options) => expect(loadText('').toArray(options)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' }),
);

test('the command has both options', () => {
  inDirectory({ in: DIRTY });
  const convert = (...flags) => pigpipe(['convert', 'in', '--to', 'pig', '--schema', schema, ...flags]);
  expect(convert('--strict')).toMatchObject({ status: 1, stderr: expect.stringMatching(/in:2: .* with --rejects/) });
  expect(convert('--rejects', 'bad')).toMatchObject({ status: 0, stdout: '1\t10\n3\t30\n5\t50\n' });
  expect(rejectsIn('bad')).toEqual([FIRST, SECOND]);
});
