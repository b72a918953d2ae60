import fc from 'fast-check';
import { PigpipeError } from '../../src/index.ts';

/** FUZZ_SCALE multiplies the number of inputs, and FUZZ_SEED picks others. */
export const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

/** What tends to matter to a parser: marks of text, broken UTF-8, and extreme lengths in either byte order. */
export const BYTE_PIECES = [
  ...['\n', '\r', '\r\n', '\t', ',', ';', '"', '""', '\\', '\\u', '\\ud800', ' ', '=', '#', ':', '-', '.', 'e', 'null'],
  ...[
    '(',
    ')',
    '{',
    '}',
    '[',
    ']',
    '[[[[[[[[',
    '1e999',
    '99999999999999999999',
    '\0',
    '\xff',
    '\xe2\x82',
    '\xef\xbb\xbf',
  ],
  ...[
    '\0\0\0\0',
    '\xff\xff\xff\xff',
    '\xff\xff\xff\x7f',
    '\x7f\xff\xff\xff',
    '\0\0\0\x80',
    '\xfe\xff\xff\xff\x0f',
    '\x80',
    '\x01',
  ],
].map((piece) => Buffer.from(piece, 'latin1'));

/** Gives a whole number below its argument at each call, the same ones for the same name and seed. */
export function randomFor(name) {
  const seed = [...name].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) | 0, SEED);
  let [drawn, round] = [[], 0];
  return (limit) => {
    if (drawn.length === 0) drawn = fc.sample(fc.noBias(fc.nat()), { seed: seed + 7919 * round++, numRuns: 1000 });
    return drawn.pop() % Math.max(1, limit);
  };
}

/** A copy with a few changes. Most keep the length, without which a binary format fails at its first check. */
export function mutate(original, below, pieces = BYTE_PIECES) {
  let bytes = Buffer.from(original);
  const splice = (at, removed, added) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  for (let changes = 1 + below(3); changes > 0; changes--) {
    const [at, from, length] = [below(bytes.length), below(bytes.length), 1 + below(24)];
    const [piece, own] = [pieces[below(pieces.length)], bytes.subarray(from, from + length)];
    const ways = [
      () => splice(at, 1, Buffer.of(bytes[at] ^ (1 << below(8)))),
      () => splice(at, 1, Buffer.of(bytes[at] + below(5) - 2)),
      () => splice(at, 1, Buffer.of(below(256))),
      () => splice(at, piece.length, piece),
      () => splice(at, piece.length, piece),
      () => splice(at, own.length, own),
      () => splice(at, 0, piece),
      () => splice(at, 0, own),
      () => splice(at, below(8) ? length : bytes.length, Buffer.of()),
    ];
    bytes = ways[below(ways.length)]();
  }
  return bytes;
}

/** The result, or the code of one of our errors. */
export function outcomeOf(running, input) {
  return running.catch((error) => {
    if (error instanceof PigpipeError && error.code !== 'WORKER_FAILED') return error.code;
    throw new Error(`${error.stack}\nfor ${input}`, { cause: error });
  });
}
