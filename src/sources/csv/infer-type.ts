import { fitsDouble, kindOfNumber } from '../../formats/text/exact-numbers.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';
import type { PatternReader } from '../text/date-format.ts';
import { DECIMALS, type InferredKind } from './inferred-kinds.ts';
import { readBoolean } from './spellings/booleans.ts';
import { decimalsOf } from './spellings/dates.ts';
import { hasLeadingZero, isWordLike } from './spellings/numbers.ts';
import { datesIn, hasTime, numbersIn, type Spelling } from './spellings/spelling.ts';

export interface Cell {
  readonly text: string;
  readonly spelling: Spelling;
}

const DAY = String.raw`\d{4}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])`;
const CLOCK = String.raw`[T ]([01]\d|2[0-3])(:[0-5]\d){2}`;
/** Texts that match one of these all tell the same, so one of each is looked at. */
const ROUTINE = [
  /^(0|[1-9]\d{0,14})$/,
  /^-?[1-9]\d{0,2}\.\d{3}$/,
  /^-?(?![1-9]\d{0,2}\.\d{3}$)(0|[1-9]\d{0,7})\.\d{1,7}$/,
  /^-[1-9]\d{0,14}$/,
  new RegExp(`^${DAY}$`),
  ...[String.raw`(\.\d{3})?`, String.raw`\.\d{6}`, String.raw`\.\d{7,9}`].map(
    (fraction) => new RegExp(`^${DAY}${CLOCK}${fraction}(Z|[+-]0\\d(:00)?)?$`),
  ),
];

/** Identifiers and telephone numbers, unless a fraction or a negative number stands among them. */
const MAYBE_CODE = /^\d+e\d+$|^\+[\d ]+$|^\d{3}( \d{3})+$|^\d{1,3}(\.[0-2]\d\d){3}$/i;

export function withoutRoutine(texts: readonly string[]): string[] {
  const seen = new Set<RegExp | string>();
  let last: RegExp | string = '';
  return texts.filter((text) => {
    if (typeof last === 'string' ? last === text : last.test(text)) return false;
    const sort = ROUTINE.find((routine) => routine.test(text)) ?? text;
    last = sort;
    return !seen.has(sort) && seen.add(sort);
  });
}

/** The type that holds all of these values and loses nothing of any. */
export function inferKind(cells: readonly Cell[], byPattern: PatternReader | undefined): InferredKind {
  if (cells.length === 0) return 'chararray';
  if (cells.every(({ text, spelling }) => datesIn(text, spelling, byPattern).length > 0))
    return timeKind(cells, byPattern);
  if (cells.every(({ text }) => readBoolean(text, { isInferred: true }) !== undefined)) {
    // Alone, NO is as likely to be Norway.
    return cells.every(({ text }) => /^no$/i.test(text)) ? 'chararray' : 'boolean';
  }
  return numericKind(cells) ?? 'chararray';
}

function timeKind(cells: readonly Cell[], byPattern: PatternReader | undefined): InferredKind {
  if (!cells.some(({ text }) => hasTime(text, byPattern))) return 'date';
  const decimals = cells.reduce((most, { text }) => Math.max(most, decimalsOf(text).length), 0);
  return (
    (['datetime', 'microseconds', 'nanoseconds'] as const).find((kind) => decimals <= DECIMALS[kind]) ?? 'chararray'
  );
}

function numericKind(cells: readonly Cell[]): ScalarKind | undefined {
  const readings = cells.map(({ text, spelling }) => numbersIn(text, spelling));
  if (readings.some((found) => found.length === 0 || found.some(hasLeadingZero))) return undefined;
  const sure = readings.filter((_, index) => !isWordLike(cells[index].text) && !MAYBE_CODE.test(cells[index].text));
  const mayBeCodes = cells.some(({ text }) => MAYBE_CODE.test(text));
  if (!sure.some(([number]) => !mayBeCodes || /[-.]/.test(number))) return undefined;
  const numbers = readings.flat();
  if (numbers.every((number) => /^-?\d+$/.test(number))) {
    return numbers.every((number) => kindOfNumber(number) === 'long') ? 'long' : 'biginteger';
  }
  if (numbers.every((number) => String(Number(number)) === number || fitsDouble(number))) return 'double';
  return numbers.some((number) => /[NI]/.test(number)) ? undefined : 'bigdecimal';
}
