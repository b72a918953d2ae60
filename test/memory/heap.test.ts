import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from '../../src/memory/heap.ts';
import { parseSize } from '../../src/memory/size.ts';

test('blocks never overlap, and all that is freed can be claimed again as one', () => {
  const heap = Heap.take();
  const first = heap.claim(1);
  heap.free(first);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(5000), fc.option(fc.nat())), { size: 'max', maxLength: 80 }), (steps) => {
      const blocks = [];
      for (const [length, victim] of steps) {
        const block = heap.claim(length);
        expect(
          blocks.filter(
            ({ address, length }) => address < block.address + block.length && block.address < address + length,
          ),
        ).toEqual([]);
        blocks.push(length % 2 === 0 ? block : heap.shrink(block, length >> 2));
        if (victim !== null) heap.free(blocks.splice(victim % blocks.length, 1)[0]);
      }
      for (const block of blocks) heap.free(block);
      expect(heap.scoped(() => heap.allocate(1_000_000))).toBe(first.address);
    }),
    { seed: 4 },
  );
});

test.each([
  ['256MB', 2 ** 28],
  ['1.5g', 1.5 * 2 ** 30],
  ['64 MiB', 2 ** 26],
  [5_000_000, 5_000_000],
])('the size %s', (text, bytes) => expect(parseSize(text)).toBe(bytes));

test.each(['', 'lots', '-1MB', '12 parsecs', Number.NaN])('%j is no size', (text) => {
  expect(() => parseSize(text)).toThrow(/a size such as 256MB/);
});
