import { expect, test } from 'vitest';
import { comparableLines } from './comparable-lines.ts';

test.each([
  ['lines', '(a)\n(b)\n', '(b)\n(a)\n', 'ordered'],
  ['the tuples of a bag', '({(1,{(x),(y)}),(2,)})\n', '({(2,),(1,{(y),(x)})})\n', 'ordered-bags'],
  ['the last digits of a long decimal', '(0.30000000000000004)\n', '(0.3)\n', 'exact'],
])('%s may differ, unless a flag says otherwise', (_, left, right, flag) => {
  expect(comparableLines(left)).toEqual(comparableLines(right));
  expect(comparableLines(left, [flag])).not.toEqual(comparableLines(right, [flag]));
});

test('the entries of a map may come in any order', () => {
  expect(comparableLines('([b#1,a#2])\n', ['ordered-bags'])).toEqual(['([a#2,b#1])']);
});

test.each(['(b,a)', 'r: {b: int,a: int}', '{"b":1,"a":2}', '({b,a', '(0.1234567890123)'])(
  '%s stays as it is',
  (line) => {
    expect(comparableLines(`${line}\n`)).toEqual([line]);
  },
);
