import { FIXED_OFFSET, type OffsetDate } from '../../../columns/datum.ts';
import { excerpt, quote } from '../../../errors/quote.ts';
import { MINUTE, numberedZone, offsetOfLocal, type TimeZone } from '../../../formats/text/time-zone.ts';
import { BadArgument } from '../overload.ts';
import { startOfMonth } from './calendar.ts';
import { DATE_FIELDS } from './date-fields.ts';
import { type Token, tokensOf } from './joda-pattern.ts';
import { type Reading, readerOf } from './read-token.ts';
import { dateIn } from './zoned-dates.ts';

/** `zone` is that of a text that names none. The result is in it too, unless it `keeps` what the text has. */
type Parser = (text: string, zone: TimeZone, keeps?: 'zone' | 'offset') => OffsetDate;

/** What a pattern leaves out comes from the start of 1970; but a date without a year is in 2000, a leap year. */
export function compileParser(pattern: string): Parser {
  const tokens = tokensOf(pattern);
  const readers = tokens.map((token, index) => readerOf(token, isNumber(tokens[index + 1])));
  const fields = Object.entries(DATE_FIELDS).flatMap(([letter, { start }]) =>
    tokens.flatMap((token, index) => ('letter' in token && token.letter === letter ? [{ letter, start, index }] : [])),
  );
  const origin = /[MwDde]/.test(fields[0]?.letter ?? '') ? startOfMonth(12 * 2000) : 0;
  const values = new Float64Array(tokens.length);

  return (text, zone, keeps) => {
    const reading: Reading = { text, at: 0, offset: undefined, zone: undefined };
    for (let index = 0; index < readers.length; index++) {
      values[index] = readers[index](reading);
      if (Number.isNaN(values[index])) throw misfit(text, `does not fit the pattern ${quote(pattern)}`);
    }
    if (reading.at < text.length) throw misfit(text, `goes on after the pattern ${quote(pattern)} has ended`);
    let local = origin;
    for (const { start, index } of fields) local = start(local, values[index]);
    if (Number.isNaN(local)) throw misfit(text, `is no date or time by the pattern ${quote(pattern)}`);
    const instant =
      reading.offset === undefined ? instantOf(local, reading.zone ?? zone, text) : local - reading.offset;
    if (keeps === 'offset' && reading.offset !== undefined) {
      return dateIn(numberedZone(FIXED_OFFSET, reading.offset / MINUTE), instant);
    }
    return dateIn((keeps && reading.zone) || zone, instant);
  };
}

function isNumber(token: Token | undefined): boolean {
  return token?.kind === 'number' || token?.kind === 'shortYear' || token?.kind === 'fraction';
}

function instantOf(local: number, zone: TimeZone, text: string): number {
  const offset = offsetOfLocal(zone, local);
  const instant = local - offset * MINUTE;
  if (Math.abs(zone.offsetAt(instant) - offset) > 0)
    throw misfit(text, `is a time that the clocks skip in ${zone.name()}`);
  return instant;
}

export function misfit(text: string, problem: string): BadArgument {
  return new BadArgument(`${excerpt(Buffer.from(text))} ${problem}.`);
}
