// As in Java, positions count UTF-16 units.

import { box } from '../../columns/boxed.ts';
import type { Boxed, Datum } from '../../columns/datum.ts';
import { compileFormat } from './format/java-format.ts';
import { foldCase, simpleLowerCase, simpleUpperCase } from './letter-case.ts';
import { memoized } from './memoized.ts';
import { type CallSite, NoResult, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';
import { asciiSubstrings, concatenateRows, flipAsciiCase, hasAt, trimming } from './text-buffers.ts';

const SPACE = 0x20;
/** What a cut leaves of a character of two units. Pig writes it as a question mark. */
const HALF_CHARACTER = /\p{Surrogate}/gu;

function substring(text: string, start: number, stop: number): string {
  if (start >= 0 && start <= Math.min(stop, text.length)) return text.slice(start, stop).replace(HALF_CHARACTER, '?');
  throw new NoResult(`a text of length ${text.length} has no part from ${start} to ${stop}.`);
}

function withFirst(change: (code: number) => number): (text: string) => string {
  return (text) => text && String.fromCodePoint(change(text.charCodeAt(0))) + text.slice(1);
}

function folded(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text.replace(/./gsu, (character) => String.fromCodePoint(foldCase(character.codePointAt(0) as number)));
}

function formatting({ operands, constants }: CallSite): (format: string, ...values: Datum[]) => string {
  const formats = memoized(compileFormat, constants[0]);
  return (format, ...values) =>
    formats(format)(values.map((value, index) => box(value, operands[index + 1].field) as Boxed));
}

const concatOfText = overload(
  ['chararray', 'chararray'],
  'chararray',
  { columns: concatenateRows },
  { rest: 'chararray' },
);
const concatOfBytes = overload(
  ['bytearray', 'bytearray'],
  'bytearray',
  { columns: concatenateRows },
  { rest: 'bytearray' },
);

export const STRING_FUNCTIONS = {
  CONCAT: overloaded('The arguments end to end.', concatOfText, concatOfBytes),
  SUBSTRING: overloaded(
    'The text from a position, counted from 0, up to but not including another, which may be past the end.',
    overload(['chararray', 'int', 'int'], 'chararray', substring, { shortcut: asciiSubstrings }),
    overload(['chararray', 'long', 'long'], 'chararray', (text, start, stop) =>
      substring(text, Number(start), Number(stop)),
    ),
  ),
  INDEXOF: overloaded(
    'Where a part first occurs, at or after a position if one is given; -1 if nowhere.',
    overload(['chararray', 'chararray'], 'int', (text, part) => text.indexOf(part)),
    overload(['chararray', 'chararray', 'int'], 'int', (text, part, start) => text.indexOf(part, start)),
  ),
  LAST_INDEX_OF: overloaded(
    'Where a part last occurs; -1 if nowhere.',
    overload(['chararray', 'chararray'], 'int', (text, part) => text.lastIndexOf(part)),
  ),
  STARTSWITH: overloaded(
    'Whether the first text starts with the second.',
    overload(['chararray', 'chararray'], 'boolean', { columns: hasAt('start') }),
  ),
  ENDSWITH: overloaded(
    'Whether the first text ends with the second.',
    overload(['chararray', 'chararray'], 'boolean', { columns: hasAt('end') }),
  ),
  EqualsIgnoreCase: overloaded(
    'Whether two texts are equal but for case.',
    overload(['chararray', 'chararray'], 'boolean', (left, right) => folded(left) === folded(right)),
  ),
  LOWER: overloaded(
    'The text in lower case.',
    overload(['chararray'], 'chararray', (text) => text.toLowerCase(), { shortcut: flipAsciiCase('A') }),
  ),
  UPPER: overloaded(
    'The text in upper case.',
    overload(['chararray'], 'chararray', (text) => text.toUpperCase(), { shortcut: flipAsciiCase('a') }),
  ),
  LCFIRST: overloaded(
    'The text with its first character in lower case.',
    overload(['chararray'], 'chararray', withFirst(simpleLowerCase)),
  ),
  UCFIRST: overloaded(
    'The text with its first character in upper case.',
    overload(['chararray'], 'chararray', withFirst(simpleUpperCase)),
  ),
  TRIM: overloaded(
    'The text without the spaces and control characters at its ends.',
    overload(['chararray'], 'chararray', { columns: trimming({ least: 0, start: true, end: true }) }),
  ),
  LTRIM: overloaded(
    'The text without the spaces at its start.',
    overload(['chararray'], 'chararray', { columns: trimming({ least: SPACE, start: true, end: false }) }),
  ),
  RTRIM: overloaded(
    'The text without the spaces at its end.',
    overload(['chararray'], 'chararray', { columns: trimming({ least: SPACE, start: false, end: true }) }),
  ),
  SPRINTF: overloaded(
    "The arguments as a format string of Java's lays them out.",
    overload(['chararray'], 'chararray', { prepare: formatting }, { rest: 'any' }),
  ),
  StringConcat: overloaded('`CONCAT` for one type.', concatOfText),
};
