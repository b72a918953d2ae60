import { expect, test } from 'vitest';
import { CodecError } from '../../src/io/codecs/codec-error.ts';
import { decompressLz4Block, decompressLz4Frames } from '../../src/io/codecs/lz4.ts';

const letters = String.fromCharCode(...Array.from({ length: 52 }, (_, index) => 48 + index));
const text = `${'abc'.repeat(30)}${letters}${'abc'.repeat(20)}the end`;
// As pyarrow compresses it.
const block = Buffer.from(
  `3f616263030044ff22${Buffer.from(letters.slice(0, 49)).toString('hex')}88002c7074686520656e64`,
  'hex',
);
// From the lz4 command, with checksums.
const frame = Buffer.from('04224d187440bd0f0000003f6162630300447074686520656e647012f702000000005106477f', 'hex');
const framed = `${'abc'.repeat(30)}the end`;

test('a block has long literals, and matches that overlap what they write', () => {
  expect(String(Buffer.from(decompressLz4Block(block, text.length)))).toBe(text);
});

test('frames follow one another', () => {
  expect(String(Buffer.from(decompressLz4Frames(Buffer.concat([frame, frame]), 2 * framed.length)))).toBe(
    framed + framed,
  );
});

test.each([
  [decompressLz4Block, block, text.length],
  [decompressLz4Frames, frame, framed.length],
])('%o refuses a wrong size, and bytes that are cut short', (decompress, bytes, size) => {
  for (const wrong of [size - 1, size + 1, 2 ** 40]) expect(() => decompress(bytes, wrong)).toThrow(CodecError);
  for (let end = 0; end < bytes.length; end++)
    expect(() => decompress(bytes.subarray(0, end), size)).toThrow(CodecError);
});
