import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { csv, load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { stored, threaded } from '../support/streams.ts';

const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const inChunks = (text, size = 70_000) => {
  const bytes = Buffer.from(text);
  const count = Math.ceil(bytes.length / size);
  return Readable.from(Array.from({ length: count }, (_, index) => bytes.subarray(index * size, (index + 1) * size)));
};

const NUMBERS = lines(3000, (n) => `${n}\tcafé ${n}`);
// The quoted fields run over several tasks, and over what a task is sent beyond its end.
const QUOTED = `n,text\n${lines(300, (n) => `${n},"${'a,\r\n'.repeat(n % 100 === 50 ? 9000 : n % 7)}"`)}`;

test.each([
  ['pig', NUMBERS],
  ['lines', NUMBERS.replaceAll('\n', '\r\n')],
  ['csv', QUOTED],
  ['jsonl', lines(3000, (n) => `{"n":${n}}`)],
])('a stream and a compressed file of %s are shared out, and give the same rows', async (using, text) => {
  inDirectory({ 'in.gz': gzipSync(text) });
  const alone = await stored(load(inChunks(text), { using }), 'pig', { threads: 1 });
  for (const location of [inChunks(text), 'in.gz']) {
    const shared = await stored(load(location, { using }), 'pig', threaded(4000));
    expect([shared.text, shared.inputs[0].rows]).toEqual([alone.text, alone.inputs[0].rows]);
    expect(shared.threads).toBeGreaterThan(1);
  }
});

test('warnings and errors have the lines of the whole stream', async () => {
  const { warnings } = await stored(load(inChunks(`${NUMBERS}x\ty\n`), { schema: 'n:int, s' }), 'pig', threaded(4000));
  expect(warnings[0].examples).toMatchObject([{ line: 3001 }]);
  const late = load(inChunks(`n\n${lines(250_000, (n) => n + 1)}many\n`), { using: csv() });
  await expect(stored(late, 'pig', threaded(200_000))).rejects.toThrow(/^stream:250002: /);
});

test('a truncated compressed file is an error', async () => {
  inDirectory({ 'in.gz': gzipSync(lines(200_000, (n) => n)).subarray(0, -100) });
  await expect(stored(load('in.gz', { using: 'pig' }), 'pig', threaded(100_000))).rejects.toMatchObject({
    code: 'BAD_INPUT',
  });
});

test('a stream that turns to a trickle gives each line as it comes, and can be left while it is idle', async () => {
  const stream = new PassThrough();
  stream.write(NUMBERS);
  let count = 0;
  for await (const { n } of load(stream, { using: 'pig', schema: 'n:int, s' }).rows(threaded(4000))) {
    expect(n).toBe(count++);
    if (count === 3005) break;
    if (count >= 3000) stream.write(`${count}\tlate\n`);
  }
  expect([count, stream.destroyed]).toEqual([3005, true]);
});
