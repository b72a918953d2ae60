import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { from } from '../../src/index.ts';
import { CodecError } from '../../src/io/codecs/codec-error.ts';
import { decompressZstd as decompress } from '../../src/io/codecs/unzstd.ts';
import { loadZstdCompressor } from '../../src/io/codecs/zstd.ts';
import { compressedFor, compressionOfContents, decompressed } from '../../src/io/compression.ts';
import { inDirectory } from '../support/files.ts';
import { loadText } from '../support/streams.ts';

const text = Buffer.from(Array.from({ length: 60_000 }, (_, row) => `${row}\t${(row * row) % 9973}\n`).join(''));
// `printf 'a\tb\n' | zstd`, which ends with a checksum.
const checked = Buffer.from('28b52ffd04582100006109620a79c1242d', 'hex');
const skippable = Buffer.from('532a4d1803000000010203', 'hex');

async function* inChunks(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
async function gather(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return all;
}
const pack = async (bytes) => Buffer.concat(await gather(compressedFor('x.zst', inChunks(bytes, 300_000))));
const unpack = async (bytes, size = 70_000) =>
  Buffer.concat(await gather(decompressed(inChunks(bytes, size), 'x.zst')));

describe('a stream', () => {
  test('comes back as it was, also beside another', async () => {
    const inputs = [text, text.subarray(999), Buffer.alloc(0)];
    const packed = await Promise.all(inputs.map(pack));
    expect(packed[0].length).toBeLessThan(text.length / 2);
    const plain = await Promise.all(packed.map((bytes) => unpack(bytes)));
    expect(plain.map((bytes, index) => bytes.equals(inputs[index]))).toEqual([true, true, true]);
  });

  test('may have several frames, and skippable ones anywhere', async () => {
    const frames = Buffer.concat([skippable, checked, skippable, await pack(Buffer.from('c\n')), checked, skippable]);
    for (const size of [1, 5, 1000]) expect(String(await unpack(frames, size))).toBe('a\tb\nc\na\tb\n');
  });

  test('comes out in small pieces, whatever its ratio', async () => {
    const lengths = (await gather(decompressed(inChunks(await pack(Buffer.alloc(2 ** 23)), 9999), 'x'))).map(
      ({ length }) => length,
    );
    expect(lengths.reduce((sum, length) => sum + length)).toBe(2 ** 23);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(256 * 1024);
  });

  test('that is cut short, altered or followed by other data is an error', async () => {
    const cuts = Array.from({ length: checked.length - 4 }, (_, lost) => checked.subarray(0, -1 - lost));
    const altered = Buffer.from(checked.toString('latin1').replace('a\t', 'x\t'), 'latin1');
    const followed = [Buffer.from('text'), skippable.subarray(0, -1)].map((rest) => Buffer.concat([checked, rest]));
    for (const bytes of [...cuts, altered, ...followed]) {
      await expect(unpack(bytes)).rejects.toThrow(/"x.zst" is damaged or cut short \(zstd: /);
    }
  });
});

test('a block must have the size that was announced', async () => {
  const compress = await loadZstdCompressor();
  const packed = compress(text);
  expect(text.equals(decompress(packed, text.length))).toBe(true);
  expect(decompress(compress(new Uint8Array()), 0)).toHaveLength(0);
  for (const size of [text.length - 1, text.length + 1, 2 ** 40])
    expect(() => decompress(packed, size)).toThrow(CodecError);
  expect(() => decompress(packed.subarray(0, -1), text.length)).toThrow(CodecError);
});

test.each(['gz', 'bz2', 'zst'])('text is written as .%s by its name, and read by its contents', async (extension) => {
  inDirectory();
  const rows = [{ n: 1n, word: 'é' }];
  await from(rows).store(`out.jsonl.${extension}`);
  const bytes = readFileSync(`out.jsonl.${extension}`);
  expect(compressionOfContents(bytes).extension).toBe(`.${extension}`);
  expect(await loadText(Buffer.concat([bytes, bytes])).toArray()).toEqual([...rows, ...rows]);
  await expect(loadText(bytes.subarray(0, -2)).store('cut.csv')).rejects.toMatchObject({ code: 'BAD_INPUT' });
  expect(readdirSync('.')).toEqual([`out.jsonl.${extension}`]);
});
