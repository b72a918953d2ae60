// How each part of a Joda pattern reads text. A reader takes all that it can, and never backtracks.
import { findZone, MINUTE, type TimeZone } from '../../../formats/text/time-zone.ts';
import { memoized } from '../memoized.ts';
import { modulo } from './calendar.ts';
import { DATE_FIELDS, type DateField, HOUR, SECOND } from './date-fields.ts';
import type { Token } from './joda-pattern.ts';

/** A text that is being read, and what it has said of its zone. */
export interface Reading {
  readonly text: string;
  at: number;
  /** In milliseconds. */
  offset?: number;
  zone?: TimeZone;
}

/** Gives the field's value, 0 for a token that is no field, and NaN if the text does not fit. */
export type TokenReader = (reading: Reading) => number;

const OFFSET = /z|([+-])([01]\d|2[0-3])(?:(:?)([0-5]\d)(?:\3([0-5]\d))?)?/iy;
const IDENTIFIER = /Etc\/GMT[+-]\d+|[A-Z]\w*(?:[/-][A-Za-z]\w*)*/y;
const ZONE_NAME = /UTC?|GMT|([ECMP])[SD]T/y;
const AMERICAN_CITIES: Record<string, string> = { E: 'New_York', C: 'Chicago', M: 'Denver', P: 'Los_Angeles' };
const YEARS_BACK = 80;
const zoneCalled = memoized((identifier) => findZone(identifier) ?? null);

/** Where a number follows at once, a year has just the digits of its pattern. */
export function readerOf(token: Token, isBeforeNumber: boolean): TokenReader {
  switch (token.kind) {
    case 'literal':
      return literalReader(token.text);
    case 'offset':
      return readOffset;
    case 'zone':
      return (reading) => enter(reading, take(reading, IDENTIFIER)?.[0]);
    case 'zoneName':
      return (reading) => {
        const match = take(reading, ZONE_NAME);
        return enter(reading, match?.[1] ? `America/${AMERICAN_CITIES[match[1]]}` : match && 'UTC');
      };
    case 'word':
      return wordReader(DATE_FIELDS[token.letter]);
    case 'fraction':
      return (reading) => readMilliseconds(reading, token.width);
    case 'shortYear':
      return shortYearReader(isBeforeNumber);
    default: {
      const isYear = 'xyY'.includes(token.letter);
      const most = isYear && isBeforeNumber ? token.width : Math.max(token.width, DATE_FIELDS[token.letter].digits);
      return 'xy'.includes(token.letter)
        ? (reading) => readSigned(reading, most)
        : (reading) => readDigits(reading, most);
    }
  }
}

function take(reading: Reading, sticky: RegExp): RegExpExecArray | undefined {
  sticky.lastIndex = reading.at;
  const match = sticky.exec(reading.text) ?? undefined;
  if (match) reading.at = sticky.lastIndex;
  return match;
}

function readDigits(reading: Reading, most: number): number {
  const { text, at: start } = reading;
  let value = 0;
  for (; reading.at - start < most; reading.at++) {
    const digit = text.charCodeAt(reading.at) - 0x30;
    if (!(digit >= 0 && digit <= 9)) break;
    value = 10 * value + digit;
  }
  return reading.at > start ? value : Number.NaN;
}

function readSigned(reading: Reading, most: number): number {
  const sign = reading.text[reading.at];
  if (sign === '-' || sign === '+') reading.at++;
  return (sign === '-' ? -1 : 1) * readDigits(reading, most);
}

/** The digits are a fraction of a second. */
function readMilliseconds(reading: Reading, most: number): number {
  const start = reading.at;
  const kept = readDigits(reading, Math.min(most, 3));
  const milliseconds = kept * 10 ** (3 - (reading.at - start));
  readDigits(reading, most - 3);
  return milliseconds;
}

/** Two digits are a year from 80 years ago to 19 from now. */
function shortYearReader(isBeforeNumber: boolean): TokenReader {
  const earliest = new Date().getFullYear() - YEARS_BACK;
  return (reading) => {
    const { text, at } = reading;
    const year = isBeforeNumber ? readDigits(reading, 2) : readSigned(reading, Number.POSITIVE_INFINITY);
    if (/^\d\d$/.test(text.slice(at, reading.at))) return earliest + modulo(year - earliest, 100);
    return isBeforeNumber ? Number.NaN : year;
  };
}

function literalReader(literal: string): TokenReader {
  return (reading) => {
    const { text, at } = reading;
    const end = at + literal.length;
    if (!text.startsWith(literal, at) && text.slice(at, end).toLowerCase() !== literal.toLowerCase()) return Number.NaN;
    reading.at = end;
    return 0;
  };
}

/** A word may be whole or cut to three letters, whatever the pattern says. */
function wordReader({ words = [], least = 0 }: DateField): TokenReader {
  const anyWord = new RegExp(words.map((word) => `(${word}|${word.slice(0, 3)})`).join('|'), 'iy');
  return (reading) => {
    const match = take(reading, anyWord);
    return match ? match.indexOf(match[0], 1) - 1 + least : Number.NaN;
  };
}

function readOffset(reading: Reading): number {
  const match = take(reading, OFFSET);
  if (!match) return Number.NaN;
  const [, sign, hours = 0, , minutes = 0, seconds = 0] = match;
  reading.offset =
    (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND);
  return 0;
}

function enter(reading: Reading, identifier: string | undefined): number {
  reading.zone = (identifier && zoneCalled(identifier)) || undefined;
  return reading.zone ? 0 : Number.NaN;
}
