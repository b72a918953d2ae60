import type { OffsetDate } from '../../../columns/datum.ts';
import { PigpipeError } from '../../../errors/pigpipe-error.ts';
import { compileParser } from '../../../expressions/functions/datetime/parse-pattern.ts';
import { BadArgument } from '../../../expressions/functions/overload.ts';
import { defaultZone } from '../../../formats/text/default-zone.ts';

export type DateOrder = 'day first' | 'month first';

export interface PatternReader {
  readonly hasTime: boolean;
  read(text: string): OffsetDate | undefined;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?<year>\d{4})`;
const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\.?,? )?`;
const CLOCK = String.raw`(?<hour>\d\d?)(?<rest>:\d\d(?::\d\d(?:[.,]\d+)?)?)(?:\s?(?<half>[ap])\.?m\.?)?`;
const TIME = String.raw`(?:(?:T|,? +)${CLOCK} ?(?<zone>Z|UTC|GMT)?(?<offset>[+-]\d\d(?::?\d\d)?)?)?`;

/** A year of two digits is never guessed at, since 01/02/03 has three readings. */
const DATES = [
  String.raw`${YEAR}(?<mark>[-/.])(?<month>\d\d?)\k<mark>${DAY}`,
  String.raw`(?<first>\d\d?)(?<mark>[-/]|\. ?)(?<second>\d\d?)\k<mark>${YEAR}`,
  String.raw`${WEEKDAY}${DAY}\.?[-/ ](?<month>[a-z]{3,9})\.?,?[-/ ]${YEAR}`,
  String.raw`${WEEKDAY}(?<month>[a-z]{3,9})\.?[-/ ]${DAY},?[-/ ]${YEAR}`,
].map((date) => new RegExp(`^${date}${TIME}$`, 'i'));
const SHORT_YEAR = new RegExp(
  String.raw`^(?:\d\d?/\d\d?/|\d\d[-.]\d\d[-.]|\d\d?[-/ ](?:${MONTHS.map((month) => month.slice(0, 3)).join('|')})[-/ ])\d\d${TIME}$`,
  'i',
);

/** A date as ISO 8601 has it; undefined if the text is none in this order. The day may yet be one that its month lacks. */
export function respellDate(text: string, order: DateOrder): string | undefined {
  const parts: Record<string, string | undefined> | undefined = DATES.find((date) => date.test(text))?.exec(
    text,
  )?.groups;
  if (!parts) return undefined;
  const [dayText, monthText] = order === 'day first' ? [parts.first, parts.second] : [parts.second, parts.first];
  const [day, month] = [Number(parts.day ?? dayText), monthNumber(parts.month ?? monthText ?? '')];
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  const date = `${parts.year}-${month}-${day}`;
  const { hour, rest, half, zone, offset } = parts;
  if (hour === undefined) return date;
  if (half && Number(hour) > 12) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  return `${date}T${hours}${rest}${offset ?? (zone ? 'Z' : '')}`;
}

/** The digits after the seconds. */
export function decimalsOf(time: string): string {
  return /:\d\d[.,](\d+)/.exec(time)?.[1] ?? '';
}

export function hasShortYear(text: string): boolean {
  return SHORT_YEAR.test(text);
}

export function orderOfPattern(pattern: string): DateOrder {
  return /M.*d/.test(lettersOf(pattern)) ? 'month first' : 'day first';
}

/** Reads the pattern of the `dateFormat` option. */
export function patternReader(pattern: string): PatternReader {
  const parse = compiled(pattern);
  const read: PatternReader['read'] = (text) => {
    try {
      // Joda would take the 26 of 03/04/26 for a year of the first century.
      const date = parse(text, defaultZone(), true);
      return date.getUTCFullYear() < 100 && !/\d{4}/.test(text) ? undefined : date;
    } catch (error) {
      if (error instanceof BadArgument) return undefined;
      throw error;
    }
  };
  return { read, hasTime: /[HhKkmsSZz]/.test(lettersOf(pattern)) };
}

function lettersOf(pattern: string): string {
  return pattern.replace(/'[^']*'/g, '');
}

function compiled(pattern: string): ReturnType<typeof compileParser> {
  const refuse = (problem: string): never => {
    throw new PigpipeError('INVALID_ARGUMENT', `the "dateFormat" option: ${problem}`);
  };
  const letters = lettersOf(pattern);
  // As other languages write patterns: %d/%m/%Y, DD/MM/YYYY and dd/mm/yyyy.
  if (/%[a-z]/i.test(letters) || letters.includes(letters.includes('M') ? 'D' : 'd')) {
    refuse(
      'a pattern is written as for ToDate, with yyyy for the year, MM for the month, dd for the day and HH:mm:ss.',
    );
  }
  try {
    return compileParser(pattern);
  } catch (error) {
    if (error instanceof BadArgument) refuse(error.message);
    throw error;
  }
}

function monthNumber(text: string): number {
  return /^\d/.test(text) ? Number(text) : 1 + MONTHS.findIndex((name) => name.startsWith(text.toLowerCase()));
}
