import { expect, test } from 'vitest';
import { withWorkspace } from '../../src/kernels/workspace.ts';

const hashOf = (workspace, bytes) =>
  workspace.scoped(() => workspace.kernels.hashBytes(workspace.put(bytes), bytes.length));

test('a hash depends on a key that is not zeros', () =>
  withWorkspace((workspace) => {
    const key = workspace.bytes(workspace.kernels.hashKeyAddress(), 32);
    expect(new Set(key).size).toBeGreaterThan(16);
    const before = hashOf(workspace, Buffer.from('text'));
    key[16] ^= 1;
    const after = hashOf(workspace, Buffer.from('text'));
    key[16] ^= 1;
    expect(after).not.toBe(before);
  }));

// A flipped top bit goes through any multiplication, whatever the seed, and a second flip could cancel it.
test.each([
  ['the top bits of words', (bytes, block) => [7, 19].map((at) => (bytes[32 * block + at] ^= 0x80))],
  ['the top bits of blocks', (bytes, block) => [31, 35].map((at) => (bytes[32 * block + at] ^= 0x80))],
  ['the order of words', (bytes, block) => bytes.subarray(32 * block, 32 * block + 32).reverse()],
])('values that differ only in %s are spread out', (_, change) =>
  withWorkspace((workspace) => {
    const slots = Array.from({ length: 1024 }, (_, choice) => {
      const bytes = Buffer.alloc(11 * 32, 'abcdefgh');
      for (let block = 0; block < 10; block++) if (choice & (1 << block)) change(bytes, block);
      return hashOf(workspace, bytes) & 0xffff;
    });
    expect(new Set(slots).size).toBeGreaterThan(980);
  }),
);
