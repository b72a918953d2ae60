import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { loadText, read, threaded, trickle } from '../support/streams.ts';

const littleEndian = (text) => Buffer.from(text, 'utf16le');
const bigEndian = (text) => littleEndian(text).swap16();
const schema = 'word:chararray, n:int';

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', (text) => littleEndian(`\ufeff${text}`)],
  ['UTF-16BE with a mark', (text) => bigEndian(`\ufeff${text}`)],
  ['UTF-16LE', littleEndian],
  ['UTF-16BE', bigEndian],
  ['gzipped UTF-16', (text) => gzipSync(littleEndian(text))],
])('%s is detected', async (_, encode) => {
  const word = '東京都千代田区丸の内一丁目の東京駅前広場😀';
  inDirectory({ 'a.csv': encode(`${word},1\r\n${word},2`), 'a.jsonl': encode(`{"word":"${word}","n":1}\n`) });
  const rows = [1, 2].map((n) => [word, n]);
  expect(await read(load('a.csv', { schema }), threaded(7))).toEqual({ rows, warnings: [] });
  expect(await load('a.jsonl').toArray()).toEqual([{ word, n: 1n }]);
});

test.each([
  ['UTF-8', Buffer.from('5€,1\r\n😀,2\r\n')],
  ['UTF-16', littleEndian('\ufeff5€,1\r\n😀,2\r\n')],
])('%s may come a byte at a time', async (_, bytes) => {
  const relation = load(trickle([...bytes].map((byte) => [byte])), { using: 'csv', schema });
  expect(await read(relation)).toEqual({
    rows: [
      ['5€', 1],
      ['😀', 2],
    ],
    warnings: [],
  });
});

test('a code page is read by its name, and a mark wins over that', async () => {
  inDirectory({ 'in/a.csv': Buffer.from('caf\xe9 \x80,1\n', 'latin1'), 'in/b.csv': '\ufeffcafé €,2\n' });
  const relation = load('in', { schema, options: { encoding: 'cp1252' } });
  expect((await read(relation, threaded(4))).rows.map(([word]) => word)).toEqual(['café €', 'café €']);
  const japanese = Buffer.from('938c8b9e2c310a', 'hex');
  expect((await read(loadText(japanese, { schema, options: { encoding: 'Shift_JIS' } }))).rows).toEqual([['東京', 1]]);
  expect(() => load('in', { using: 'csv', options: { encoding: 'klingon' } })).toThrow("an encoding's name");
});

test("Pig's own loaders decode only on request", async () => {
  const bytes = littleEndian('\ufeffé\t1\n');
  await expect(loadText(bytes, { using: 'pig', schema }).toArray()).rejects.toMatchObject({ options: ['encoding'] });
  const relation = loadText(bytes, { using: 'pig', schema, options: { encoding: 'utf-16' } });
  expect((await read(relation)).rows).toEqual([['é', 1]]);
});

test('UTF-32 is refused by name', async () => {
  await expect(loadText(Buffer.from('fffe000061000000', 'hex'), { using: 'csv' }).toArray()).rejects.toThrow('UTF-32');
});
