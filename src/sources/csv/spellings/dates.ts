import { lettersOf } from '../../text/date-format.ts';

export type DateOrder = 'day first' | 'month first';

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

function monthNumber(text: string): number {
  return /^\d/.test(text) ? Number(text) : 1 + MONTHS.findIndex((name) => name.startsWith(text.toLowerCase()));
}
