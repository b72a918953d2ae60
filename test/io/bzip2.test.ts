import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { bunzip2 } from '../../src/io/bzip2/bunzip2.ts';
import { bzip2 } from '../../src/io/bzip2/bzip2.ts';
import { collect } from '../../src/io/waiting.ts';
import { inDirectory } from '../support/files.ts';
import { read, trickle } from '../support/streams.ts';

// "4\tbzip2\n5\tbzip2\n", as the bzip2 command writes it.
const REFERENCE = Buffer.from(
  '425a6839314159265359d9fe704b00000349800030160010204010200031064c40941a1a248e30c18c678bb9229c28486cff382580',
  'hex',
);
const ROWS = [
  [4, 'bzip2'],
  [5, 'bzip2'],
];
const SCHEMA = { schema: 'n:int, s:chararray' };

const compress = async (bytes) => Buffer.concat(await collect(bzip2([bytes])));
async function expand(bytes) {
  async function* chunks() {
    yield bytes;
  }
  return Buffer.concat(await collect(bunzip2(chunks(), 'in')));
}

test('bzip2 is known by its contents, with several streams, empty ones, and zeros after the last', async () => {
  const empty = await compress(Buffer.alloc(0));
  inDirectory({ in: Buffer.concat([empty, REFERENCE, empty, REFERENCE, Buffer.alloc(5)]) });
  expect((await read(load('in', SCHEMA))).rows).toEqual([...ROWS, ...ROWS]);
  const pieces = [REFERENCE.subarray(0, 2), REFERENCE.subarray(2, 30), REFERENCE.subarray(30)];
  expect((await read(load(trickle(pieces), SCHEMA))).rows).toEqual(ROWS);
});

test('a block that Hadoop randomised is read', async () => {
  const byPig =
    'QlpoOTFBWSZTWZrltaiAOO9BAAAQAYfQA77wQJCqUoQwBDAEMAJqVGQFJSaHPSlI+wpGyFDYUK2hDaqitiVGyRbBVbUbSBsSNi2lK2U2VS2UW1K2SJsSW0IW0ItgJtBNlKNlJbIG0m0toFWyElbFUtoq2qKbJVbCG0ImyoQ4hFdwFRsIjZEi2RCbFJsAbIW0KW1RTuio5ijZTaNoEbQzSTZLatpGypNkKbA2FVtCG1FLZSG1CNkjYSVsoKtoRVsCmykLZSW0URsqSuqFJ3CqG1UBtJEbCUtqoNopspG1KlNqrabQQ2UjYG1SNhU2orNTYRsbFFtKbUKtirYRTYiNlS2pQ2ULZJRNqEm0JG1IlsUpsVKto2Qm0SD1RpGigX2SUbSimyQbEkNoRNhRbFCtlQ2QW1EWypGxItgjYS2hRsbVVG0GybUTaqs0WwbVDaNpslTaJTZGyAtlRtJIbIqrZJNhSU2BVT8XckU4UJCa5bWo';
  expect(String(await expand(Buffer.from(byPig, 'base64')))).toBe(`${'long'.repeat(20_000)}\n`);
});

test('any bytes come back', async () => {
  const run = fc.tuple(fc.constantFrom(0, 1, 97, 255), fc.constantFrom(1, 1, 2, 3, 4, 5, 255, 256, 259, 260));
  const runs = fc.array(run).map((all) => Buffer.concat(all.map(([byte, length]) => Buffer.alloc(length, byte))));
  await fc.assert(
    fc.asyncProperty(fc.oneof(runs, fc.uint8Array({ maxLength: 600, size: 'max' })), async (bytes) => {
      expect(await expand(await compress(bytes))).toEqual(Buffer.from(bytes));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  ['one byte', '\0'],
  ['a period of two', 'ab'],
  ['runs of four, which grow', 'aaaabbbb'],
])('several blocks of %s come back', async (_, unit) => {
  const bytes = Buffer.alloc(600_000, unit);
  expect((await expand(await compress(bytes))).equals(bytes)).toBe(true);
});

test('every cut and every flipped bit is an error, or changes nothing', async () => {
  const original = await expand(REFERENCE);
  for (let length = 1; length < REFERENCE.length; length++) {
    await expect(expand(REFERENCE.subarray(0, length))).rejects.toThrow(/damaged or cut short/);
  }
  for (let bit = 0; bit < 8 * REFERENCE.length; bit++) {
    const flipped = REFERENCE.map((byte, index) => (index === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
    expect([original, 'BAD_INPUT']).toContainEqual(await expand(flipped).catch(({ code }) => code));
  }
});

test('other data after the last stream is an error, and leaves no output', async () => {
  inDirectory({ in: Buffer.concat([REFERENCE, Buffer.from('6\tplain\n')]) });
  await expect(load('in', SCHEMA).store('out.tsv')).rejects.toThrow(/other data follows/);
  expect(existsSync('out.tsv')).toBe(false);
});

test('a name that ends in .bz2 is compressed, as a file or as a directory', async () => {
  inDirectory({ in: REFERENCE });
  await load('in', SCHEMA).store('out.csv.bz2');
  await load('in', SCHEMA).store('out.bz2');
  expect(String(await expand(readFileSync('out.csv.bz2')))).toBe('n,s\n4,bzip2\n5,bzip2\n');
  expect(String(await expand(readFileSync('out.bz2/part-m-00000.bz2')))).toBe('4\tbzip2\n5\tbzip2\n');
});
