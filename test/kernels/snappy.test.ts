import fc from 'fast-check';
import { snappyUncompress } from 'hysnappy';
import { expect, test } from 'vitest';
import { withWorkspace } from '../../src/kernels/workspace.ts';
import { compressSnappy } from '../../src/sinks/parquet/compress.ts';

const compress = (bytes) =>
  withWorkspace((workspace) => {
    const { address, length } = compressSnappy(workspace, { address: workspace.put(bytes), length: bytes.length });
    return workspace.get(Uint8Array, address, length);
  });

test('another implementation restores what was compressed', () => {
  const piece = fc.tuple(fc.uint8Array({ maxLength: 90, size: 'max' }), fc.constantFrom(1, 1, 2, 3, 70, 2000));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const bytes = Buffer.concat([...pieces, ...pieces].flatMap(([part, times]) => Array(times).fill(part)));
      expect(bytes.equals(snappyUncompress(compress(bytes), bytes.length))).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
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
