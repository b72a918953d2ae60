import fc from 'fast-check';
import { snappyCompress, snappyUncompress } from 'hysnappy';
import { expect, test } from 'vitest';
import { withWorkspace } from '../../src/kernels/workspace.ts';
import { compressSnappy } from '../../src/sinks/parquet/compress.ts';

const compress = (bytes) =>
  withWorkspace((workspace) => {
    const { address, length } = compressSnappy(workspace, { address: workspace.put(bytes), length: bytes.length });
    return workspace.get(Uint8Array, address, length);
  });

function decompress(bytes, length) {
  return withWorkspace((workspace) => {
    const address = workspace.allocate(length);
    const isSound = workspace.kernels.decompressSnappy(workspace.put(bytes), bytes.length, address, length);
    return isSound ? Buffer.from(workspace.bytes(address, length)) : undefined;
  });
}

test.each([
  ['a copy from four bytes of distance', [4, 0, 97, 0x0b, 1, 0, 0, 0], 'aaaa'],
  ['a literal with four bytes of length', [4, 0xfc, 3, 0, 0, 0, 97, 98, 99, 100], 'abcd'],
  ['a copy from before the start', [4, 0, 97, 0x0a, 2, 0], undefined],
  ['a copy from no distance', [4, 0, 97, 0x0a, 0, 0], undefined],
  ['a literal past the end', [4, 0x0c, 97], undefined],
  ['too little', [4, 0, 97], undefined],
  ['too much', [4, 0, 97, 0xfe, 1, 0], undefined],
])('%s', (_, bytes, text) => {
  expect(decompress(Uint8Array.from(bytes), 4)?.toString()).toBe(text);
});

test('each of two implementations restores what the other compressed', () => {
  const piece = fc.tuple(fc.uint8Array({ maxLength: 90, size: 'max' }), fc.constantFrom(1, 1, 2, 3, 70, 2000));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const bytes = Buffer.concat([...pieces, ...pieces].flatMap(([part, times]) => Array(times).fill(part)));
      expect(bytes.equals(snappyUncompress(compress(bytes), bytes.length))).toBe(true);
      expect(decompress(snappyCompress(bytes), bytes.length)?.equals(bytes)).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a block whose start hardly shrinks is left as it is, and the next is tried again', () => {
  const [noise] = fc.sample(fc.uint8Array({ minLength: 16_000, maxLength: 16_000 }), {
    seed: 3,
    numRuns: 1,
    unbiased: true,
  });
  const poor = noise.map((byte, index) => (index % 64 < 6 ? 0 : byte));
  const bytes = Buffer.concat([poor], 2 * 65_536);
  const compressed = compress(bytes);
  expect(Math.round(compressed.length / 65_536)).toBe(1);
  expect(bytes.equals(snappyUncompress(compressed, bytes.length))).toBe(true);
});

test('repetition shrinks, and noise hardly grows', () => {
  expect(compress(Buffer.from('abcdefgh'.repeat(20_000))).length).toBeLessThan(9000);
  const [noise] = fc.sample(fc.uint8Array({ minLength: 150_000, maxLength: 150_000 }), {
    seed: 2,
    numRuns: 1,
    unbiased: true,
  });
  const compressed = compress(noise);
  expect(compressed.length).toBeLessThan(noise.length + 32);
  expect(Buffer.from(noise).equals(snappyUncompress(compressed, noise.length))).toBe(true);
});
