import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, pigStorage } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { loadText, read, stored, threaded, trickle } from '../support/streams.ts';

const SCHEMA = 'a:chararray, b:chararray, c:chararray';

function naiveRows(text, delimiter) {
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines.map((line) => line.split(delimiter));
}

test.each(['\t', '\u0001', '§', '😀'])(
  'any splits give the rows of a naive reader, with the delimiter %j',
  async (delimiter) => {
    inDirectory();
    const unit = fc.constantFrom(
      'a',
      '©',
      '😁',
      '"',
      'a-much-longer-piece-of-text',
      delimiter,
      delimiter,
      '\n',
      '\r',
      '\r\n',
    );
    const using = pigStorage({ delimiter });
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit, maxLength: 60, size: 'max' }),
        fc.integer({ min: 1, max: 90 }),
        async (text, taskBytes) => {
          writeFileSync('in', text);
          const expected = naiveRows(text, delimiter);
          const typed = await read(load('in', { schema: SCHEMA, using }), threaded(taskBytes));
          expect(typed.rows).toEqual(expected.map((fields) => [0, 1, 2].map((position) => fields[position] || null)));
          const whole = await stored(load('in', { using }), pigStorage({ delimiter: ';' }), threaded(taskBytes));
          expect(whole.text).toBe(expected.map((fields) => `${fields.join(';')}\n`).join(''));
          expect(whole.inputs[0]).toMatchObject({ rows: expected.length, bytes: Buffer.byteLength(text) });
        },
      ),
      { seed: 4, numRuns: 40 },
    );
  },
);

test('a byte at a time gives the same rows as one chunk', async () => {
  const bytes = Buffer.from('\ufeff5€\t1\r\n\r\nb\t2\rc\t3');
  const relation = load(trickle([...bytes].map((byte) => [byte])), { schema: 's:chararray, n:int', using: 'pig' });
  expect((await read(relation)).rows).toEqual([
    ['5€', 1],
    [null, null],
    ['b', 2],
    ['c', 3],
  ]);
});

test('a value that fails its cast is null, counted and located', async () => {
  inDirectory({ in: `1\n${'x\n'.repeat(8)}2\n` });
  const { text, warnings } = await stored(load('in', { schema: 'n:int' }), 'pig');
  expect(text).toBe(`1\n${'\n'.repeat(8)}2\n`);
  expect(warnings).toMatchObject([{ kind: 'failed-cast', count: 8 }]);
  expect(warnings[0].examples).toHaveLength(5);
  expect(warnings[0].examples[0]).toEqual({
    kind: 'failed-cast',
    input: 'in',
    line: 2,
    message: '"x" in n is not an int',
  });
});

test('only what is read is checked, and each value once', async () => {
  const relation = () => loadText('1\tx\tbad\nx\t2\tbad\n5\tx\tbad\n', { schema: 'a:int, b:int, c:int', using: 'pig' });
  const kept = relation()
    .filter((r) => r.a.isNull().or(r.a.gt(1)))
    .foreach('a', 'b');
  expect(await read(kept)).toEqual({
    rows: [
      [null, 2],
      [5, null],
    ],
    warnings: [
      ['failed-cast', 2],
      ['failed-cast', 3],
    ],
  });
});

test('a line longer than a block is read whole, also across splits', async () => {
  const long = 'x'.repeat(5_000_000);
  inDirectory({ in: `a\t1\n${long}\t2\nb\t3\n` });
  const { rows } = await read(load('in', { schema: 's:chararray, n:int' }), threaded(1_000_000));
  expect(rows.map(([text, n]) => [text.length, n])).toEqual([
    [1, 1],
    [5_000_000, 2],
    [1, 3],
  ]);
});

test('input without line breaks is refused before it fills the memory', async () => {
  let given = 0;
  async function* endless() {
    for (; ; given++) yield Buffer.alloc(2 ** 20, 'x');
  }
  await expect(load(endless(), { using: 'pig' }).toArray()).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  expect(given).toBeLessThan(70);
});

test('ten thousand columns are read and written', async () => {
  const positions = [...Array(10_000).keys()];
  const text = `${positions.join('\t')}\n`.repeat(3);
  const schema = positions.map((position) => `c${position}:int`).join(', ');
  expect((await stored(loadText(text, { schema, using: 'pig' }), 'pig')).text).toBe(text);
});

test.each(['', 'ab', '\n'])('the delimiter %j is refused', (delimiter) => {
  expect(() => pigStorage({ delimiter })).toThrow(/one character/);
});
