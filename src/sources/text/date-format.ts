import type { OffsetDate } from '../../columns/datum.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { compileParser } from '../../expressions/functions/datetime/parse-pattern.ts';
import { BadArgument } from '../../expressions/functions/overload.ts';
import { defaultZone } from '../../formats/text/default-zone.ts';

export interface PatternReader {
  readonly hasTime: boolean;
  read(text: string): OffsetDate | undefined;
}

/** Reads by the pattern of the `dateFormat` option, and refuses one that is written as in another language. */
export function patternReader(pattern: string): PatternReader {
  const letters = lettersOf(pattern);
  // As in %d/%m/%Y, DD/MM/YYYY and dd/mm/yyyy.
  if (/%[a-z]/i.test(letters) || letters.includes(letters.includes('M') ? 'D' : 'd')) {
    refuse(
      'a pattern is written as for ToDate, with yyyy for the year, MM for the month, dd for the day and HH:mm:ss.',
    );
  }
  const readTime = timeReader(pattern);
  const read: PatternReader['read'] = (text) => {
    const date = readTime(text);
    // Joda would take the 26 of 03/04/26 for a year of the first century.
    return date && date.getUTCFullYear() < 100 && !/\d{4}/.test(text) ? undefined : date;
  };
  return { read, hasTime: /[HhKkmsSZz]/.test(letters) };
}

export function lettersOf(pattern: string): string {
  return pattern.replace(/'[^']*'/g, '');
}

/** By any pattern of ToDate's. */
export function timeReader(pattern: string): PatternReader['read'] {
  const parse = orElse(
    () => compileParser(pattern),
    ({ message }) => refuse(message),
  );
  return (text) =>
    orElse<OffsetDate | undefined>(
      () => parse(text, defaultZone(), 'zone'),
      () => undefined,
    );
}

function orElse<Result>(work: () => Result, recover: (problem: BadArgument) => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof BadArgument) return recover(error);
    throw error;
  }
}

function refuse(problem: string): never {
  throw new PigpipeError('INVALID_ARGUMENT', `the "dateFormat" option: ${problem}`);
}
