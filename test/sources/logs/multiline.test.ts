import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, logFormat } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { loadText, read, stored, threaded, trickle } from '../../support/streams.ts';

const TRACE = 'Error: x=5€\n\tat a.b(C.java:1)\n\nCaused by: y';
const LOGS = [
  ['syslog', (n) => `${n % 2 ? 'Jan  1' : 'Dec 31'} 12:00:00 web app: m${n}`, 'message'],
  ['logfmt', (n) => `msg=m${n} n=${n}`, 'msg'],
  ['$status $text', (n) => `200 m${n}`, 'text'],
  ['^\\[(?<level>\\w+)\\] (?<rest>.*)', (n) => `[INFO] m${n}`, 'rest'],
];

test.each(LOGS)('%s takes the lines after a record into its message', async (format, lineOf, column) => {
  const text = `\nno record\nyet\n${lineOf(0)}\n${TRACE}\n\n${lineOf(1)}\n${lineOf(2)}\n  last`;
  for (const lineEnd of ['\n', '\r\n']) {
    const relation = loadText(text.replaceAll('\n', lineEnd), { using: logFormat(format, { multiline: true }) });
    expect(await read(relation.foreach(column))).toEqual({
      rows: [[`m0\n${TRACE}`], ['m1'], ['m2\n  last']],
      warnings: [['bad-record', 2]],
    });
  }
});

test('a log without a message gets a column for them', async () => {
  const relation = loadText(`a=1\n${TRACE}\na=2\n`, { using: logFormat('logfmt', { multiline: true }) });
  expect(await relation.toArray()).toEqual([
    { a: 1n, continuation: TRACE },
    { a: 2n, continuation: null },
  ]);
  const quoted = loadText('"a"\n b\n', { using: logFormat('"$uri"', { multiline: true }) });
  expect(await quoted.toArray()).toEqual([{ path: 'a', continuation: ' b' }]);
});

test('a reject has all the lines of its record', async () => {
  inDirectory({ in: `1 a\n x\n99999999999 b\n${TRACE}\n3 c\n` });
  for (const run of [{}, threaded(6)]) {
    const rejects = [];
    await load('in', { using: logFormat('$status $text', { multiline: true }) }).toArray({
      ...run,
      rejects: (r) => rejects.push(r),
    });
    expect(rejects).toMatchObject([{ line: 3, text: `99999999999 b\n${TRACE}` }]);
  }
});

test('a record may be longer than a block', async () => {
  const trace = '\tat a.b(C.java:1)\n'.repeat(150_000);
  inDirectory({ in: `1 a\n${trace}2 b\n` });
  const relation = load('in', { using: logFormat('$status $text', { multiline: true }) });
  for (const run of [{}, threaded(500_000)]) {
    expect((await relation.toArray(run)).map(({ text }) => text.length)).toEqual([trace.length + 1, 1]);
  }
});

test('on a stream that falls silent, the last record comes out, and a line that is too late is reported', async () => {
  const stream = new PassThrough();
  const warnings = [];
  const using = logFormat('$status $text', { multiline: true, multilineWait: 30 });
  const rows = load(stream, { using }).rows({ onWarning: ({ kind, line }) => warnings.push([kind, line]) });
  stream.write('1 a\n b\n c');
  expect((await rows.next()).value.text).toBe('a\n b');
  stream.write('\n2 d\n');
  expect((await rows.next()).value.text).toBe('d');
  await rows.return();
  expect([warnings, stream.destroyed]).toEqual([[['bad-record', 3]], true]);
});

test.each(LOGS)('%s gives the same for any splits, chunks and batches', async (format, lineOf) => {
  const line = fc.oneof(fc.nat(9).map(lineOf), fc.constantFrom('', '  ', '\tat é', 'junk'));
  const texts = fc.array(fc.tuple(line, fc.constantFrom('\n', '\r\n')), { minLength: 12, maxLength: 20 });
  for (const [index, lines] of fc.sample(texts, { seed: 6, numRuns: 4 }).entries()) {
    const bytes = Buffer.from(lines.flat().join('') + lineOf(0));
    inDirectory({ in: bytes });
    const using = logFormat(format, { multiline: index > 0, ...(format === 'syslog' && { year: 2020 }) });
    const outcome = async (location, run) => {
      const rejects = [];
      const { text, inputs } = await stored(load(location, { using }), 'jsonl', {
        ...run,
        rejects: ({ line, text }) => rejects.push([line, text]),
      });
      return { text, rejects, rows: inputs[0].rows, bytes: inputs[0].bytes };
    };
    const whole = await outcome('in');
    expect(whole.bytes).toBe(bytes.length);
    for (const run of [{ tuning: { batchRows: 1 } }, threaded(3), threaded(29)])
      expect(await outcome('in', run)).toEqual(whole);
    const chunks = Array.from({ length: Math.ceil(bytes.length / 23) }, (_, at) =>
      bytes.subarray(23 * at, 23 * at + 23),
    );
    expect(await outcome(trickle(chunks))).toEqual(whole);
  }
});
