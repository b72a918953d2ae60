import { readdirSync, symlinkSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { loadText, read, trickle } from '../support/streams.ts';

const words = async (location) => (await read(load(location, { schema: 'word:chararray' }))).rows.flat().join(' ');

test.each([
  ['logs', 'a b deep'],
  ['logs/', 'a b deep'],
  ['logs/*.txt', 'a b'],
  ['logs/**', 'a b deep'],
  ['l?gs/{b,a}.txt', 'a b'],
  ['logs/b.txt,logs/[a].txt', 'b a'],
  [['logs/b.txt', 'logs/old'], 'b deep'],
  ['odd,[name].txt', 'odd'],
])('%j names its files in order, without the hidden ones', async (location, expected) => {
  inDirectory({
    'logs/b.txt': 'b',
    'logs/a.txt': 'a',
    'logs/old/c': 'deep',
    'logs/_SUCCESS': 'no',
    'logs/.crc': 'no',
    'odd,[name].txt': 'odd',
  });
  expect(await words(location)).toBe(expected);
});

test.each(['links/*', 'links/*/', 'links/**', 'links/*/*'])('%s follows a link to a directory, once', async (glob) => {
  inDirectory({ 'links/a/x': 'a', 'elsewhere/y': 'b', 'links/c/z': 'c' });
  symlinkSync('../elsewhere', 'links/b');
  expect(await words(glob)).toBe('a b c');
});

test('a glob may be absolute', async () => {
  expect(await words(`${inDirectory({ 'a.txt': 'a' })}/*.txt`)).toBe('a');
});

test.each(['absent', '*.absent'])('%s is not found', async (location) => {
  inDirectory();
  await expect(words(location)).rejects.toMatchObject({
    code: 'INPUT_NOT_FOUND',
    message: expect.stringContaining(location),
  });
});

test('gzip is known by its contents, with all of its members, in files and streams', async () => {
  const bytes = Buffer.concat([gzipSync('one\ntw'), gzipSync('o\n')]);
  inDirectory({ unnamed: bytes, 'plain.gz': 'plain' });
  expect(await words(['unnamed', 'plain.gz'])).toBe('one two plain');
  expect(await words(trickle([bytes.subarray(0, 1), bytes.subarray(1)]))).toBe('one two');
});

test('a truncated gzip is an error, and leaves no output', async () => {
  inDirectory({ 'in.gz': gzipSync('word\n'.repeat(100_000)).subarray(0, -6) });
  await expect(load('in.gz', { schema: 'word' }).store('out.parquet')).rejects.toMatchObject({ code: 'BAD_INPUT' });
  expect(readdirSync('.')).toEqual(['in.gz']);
});

test.each([['xz', Buffer.from('fd377a585a0000', 'hex')]])('%s is refused by name', async (name, bytes) => {
  await expect(loadText(bytes).toArray()).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining(name),
  });
});

test.each([
  ['a header', 'n\ts\n1\ta\n'],
  ['commas', '1,a\n'],
  ['tabs', '1\ta\n'],
])('a stream with %s needs no format', async (_, text) => {
  expect((await read(loadText(text, { schema: 'n:int, s:chararray' }))).rows).toEqual([[1, 'a']]);
});

test('a web stream and a stream of strings are read', async () => {
  expect(await words(new Blob(['a\nb']).stream())).toBe('a b');
  expect(await words(Readable.from(['a\n', 'b']))).toBe('a b');
});

test('a stream can be described and then read, but not read twice', async () => {
  const relation = loadText('1\n', { schema: 'n:int' });
  expect((await relation.describe()).names).toEqual(['n']);
  expect(await relation.toArray()).toEqual([{ n: 1 }]);
  await expect(relation.toArray()).rejects.toThrow(/read once/);
});

test.each([
  ['single bytes', (bytes) => bytes, 1],
  ['plain text', (bytes) => bytes, 1000],
  ['gzip', gzipSync, 1000],
])('a producer may reuse its buffer for %s', async (_, encode, size) => {
  const expected = Array.from({ length: 20 * size }, (_, index) => `w${index}`);
  const bytes = encode(Buffer.from(`BZ\n${expected.join('\n')}`));
  async function* reusing() {
    const buffer = Buffer.alloc(size);
    for (let start = 0; start < bytes.length; start += size) yield buffer.subarray(0, bytes.copy(buffer, 0, start));
  }
  expect(await words(reusing())).toBe(`BZ ${expected.join(' ')}`);
});

test('zeros may follow a gzip member, but data after them is not lost in silence', async () => {
  const padded = [gzipSync('a\n'), Buffer.alloc(512)];
  expect(await words(trickle(padded))).toBe('a');
  await expect(words(trickle([...padded, gzipSync('b\n')]))).rejects.toMatchObject({ code: 'BAD_INPUT' });
  await expect(words(trickle([Buffer.concat([...padded, gzipSync('b\n')])]))).rejects.toMatchObject({
    code: 'BAD_INPUT',
  });
});

test('strings may be cut within a surrogate pair', async () => {
  expect(await words(Readable.from(['a\ud83d', '\ude00b']))).toBe('a😀b');
});

test('parentheses in a glob are ordinary characters', async () => {
  inDirectory({ 'copy (1)/a.txt': 'a' });
  expect(await words('copy (1)/*.txt')).toBe('a');
});

test('files named as different formats are not read as one', async () => {
  inDirectory({ 'a.csv': 'a', 'b.tsv': 'b' });
  await expect(words('.')).rejects.toThrow('"a.csv" and "b.tsv" are named as different formats');
});
