import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { loadText, read, stored, threaded, trickle } from '../support/streams.ts';

const SCHEMA =
  'b:boolean, i:int, l:long, f:float, d:double, c:chararray, y, t:datetime, bi:biginteger, bd:bigdecimal, n:int, tu:(p:int, q:int), ba:{(r:int)}, e:{(r:int)}, m:[int], u:[]';
const ROW =
  'true\t-7\t5\t0.5\t3.0\tzë\0🐖\traw\t2021-03-04T05:06:07.000-02:00\t-123456789012345678901234567890\t1.2500\t\t(1,)\t{(1),(2)}\t{}\t[k#1]\t[k#1]\n';
// That row, as Pig 0.18 stores it.
const RECORD = Buffer.from(
  `0102036e00000010 0501 0afffffff9 0f0000000000000005 143f000000 194008000000000000 3700087ac3ab00f09f9096
  3200000003726177 1e00000177fc0ed718ff88 410000000dfe7116f0093c8c1f11b1c0f52e 4600000006312e32353030 01
  6e000000020a0000000101 7800000000000000026e000000010a000000016e000000010a00000002 780000000000000000
  64000000013700016b0a00000001 64000000013700016b320000000131`.replace(/\s/g, ''),
  'hex',
);

const binOf = async (text, schema) => (await stored(loadText(text, { schema, using: 'pig' }), 'bin')).bytes;

test("we write Pig's bytes, and read them by their contents in chunks of any size", async () => {
  expect(await binOf(ROW, SCHEMA)).toEqual(RECORD);
  expect((await stored(loadText(RECORD), 'pig')).text).toBe(ROW);
  const chunks = [RECORD.subarray(0, 3), RECORD.subarray(3, 70), Buffer.concat([RECORD.subarray(70), RECORD])];
  expect((await stored(load(trickle(chunks), { using: 'bin' }), 'pig')).text).toBe(ROW + ROW);
});

test('a stream that names no format gets this one back', async () => {
  const bytes = await binOf('1\n', 'n:int');
  expect((await stored(loadText(bytes))).text).toBe(bytes.toString());
});

test('big integers and texts come back at the edges of their layouts', async () => {
  const numbers = [0n, -1n, 127n, 128n, -128n, -129n, 255n, 2n ** 64n];
  expect((await read(loadText(await binOf(numbers.join('\n'), 'n:biginteger')))).rows.flat()).toEqual(numbers);
  const texts = [65_534, 65_535, 1_500_000].map((length) => 'x'.repeat(length));
  const bytes = await binOf(texts.join('\n'), 's:chararray');
  expect((await read(loadText(bytes, { using: 'bin', schema: 's' }))).rows.flat()).toEqual(texts);
});

test.each([5, 23, 64])('splits of %i bytes give every row once, though values hold the mark', async (taskBytes) => {
  const decoy = '\x01\x02\x03n\0\0\0\x01\x01';
  const texts = Array.from({ length: 12 }, (_, index) => `${index}${decoy.repeat(index % 4)}${'.'.repeat(index)}`);
  inDirectory({ in: await binOf(texts.join('\n'), 's:chararray') });
  expect((await read(load('in'), threaded(taskBytes))).rows.flat()).toEqual(texts);
});

test('a file that is cut short, or is something else, is an error that says where', async () => {
  const rowsOf = (bytes) => loadText(bytes, { using: 'bin' }).toArray();
  await expect(rowsOf(Buffer.concat([RECORD, RECORD.subarray(0, -1)]))).rejects.toThrow(`byte ${RECORD.length} has no`);
  await expect(rowsOf('some text\n')).rejects.toThrow(/not BinStorage's: at byte 0/);
  for (let at = 0; at < RECORD.length; at++) {
    const damaged = RECORD.map((byte, index) => (index === at ? byte ^ 0xc0 : byte));
    const outcome = await stored(loadText(damaged, { using: 'bin' }), 'pig').catch(({ code }) => ({ code }));
    expect([at, outcome.outputs?.[0].rows ?? outcome.code]).toEqual([at, expect.toBeOneOf([1, 'BAD_INPUT'])]);
  }
});

test('values of mixed types keep them, and rows of mixed widths keep theirs', async () => {
  const parts = [binOf('10\n', 'n:int'), binOf('x\n', 's:chararray'), binOf('1.5\t2\n', 'd:double, n:long')];
  const bytes = Buffer.concat(await Promise.all(parts));
  expect((await stored(loadText(bytes), 'bin')).bytes).toEqual(bytes);
  expect((await stored(loadText(bytes), 'jsonl')).text).toBe('{"$0":10}\n{"$0":"x"}\n{"$0":1.5,"$1":2}\n');
});

test('a later file of another type is an error with a remedy that works', async () => {
  inDirectory({ 'in/a': await binOf('1\n', 'n:int'), 'in/b': await binOf('x\n', 's:chararray') });
  const dump = (using) => runScript(`a = LOAD 'in' USING ${using}; DUMP a;`);
  const { message } = await dump('BinStorage()').catch((error) => error);
  expect(message).toContain('$0 is int in the first records');
  expect((await dump(/BinStorage\(.*\)/.exec(message)[0])).lines).toEqual(['(1)', '(x)']);
});

test('without a caster a bytearray is not cast, on any thread', async () => {
  inDirectory();
  writeFileSync('in', await binOf(`1\n${'\n'.repeat(40)}1\n`.repeat(3), 'y'));
  const script = (using) => `a = LOAD 'in' USING ${using}; b = FOREACH a GENERATE (int)$0; STORE b INTO 'out.tsv';`;
  await expect(runScript(script('BinStorage()'), threaded(50))).rejects.toThrow(/Utf8StorageConverter/);
  await runScript(script("BinStorage('Utf8StorageConverter')"), threaded(50));
  expect(readFileSync('out.tsv', 'utf8').match(/1/g)).toHaveLength(6);
});
