import type { OffsetDate } from '../../../columns/datum.ts';
import { readDatetime } from '../../../formats/text/read-datetime.ts';
import type { PatternReader } from '../../text/date-format.ts';
import { readBoolean } from './booleans.ts';
import { type DateOrder, respellDate } from './dates.ts';
import { type DecimalMark, respellNumber } from './numbers.ts';

/** How a column of one file spells its values. What is left out was not settled by any. */
export interface Spelling {
  readonly decimal?: DecimalMark;
  /** Whether 1.234 has a decimal point although nothing has shown it. */
  readonly presumesPoint?: boolean;
  readonly order?: DateOrder;
}

/** None, one, or two where the text is ambiguous. */
export function numbersIn(text: string, { decimal, presumesPoint }: Spelling): string[] {
  const marks: DecimalMark[] = decimal ? [decimal] : ['.', ','];
  const readings = distinct(marks.map((mark) => respellNumber(text, mark)));
  return presumesPoint && !text.includes(',') ? readings.slice(0, 1) : readings;
}

/** None, one, or two where the text is ambiguous. */
export function datesIn(text: string, { order }: Spelling, byPattern?: PatternReader): OffsetDate[] {
  const date = byPattern?.read(text);
  if (date) return [date];
  const orders: DateOrder[] = order ? [order] : ['day first', 'month first'];
  const readings = distinct(orders.map((each) => respellDate(text, each))).flatMap((iso) => readDatetime(iso) ?? []);
  // No country writes the month first with dots.
  return /^\d+\./.test(text) ? readings.slice(0, 1) : readings;
}

export function hasTime(date: string, byPattern?: PatternReader): boolean {
  return byPattern?.read(date) ? byPattern.hasTime : date.includes(':');
}

/** What a text may be in any spelling, if it is more than text. */
export function familyOf(text: string, byPattern?: PatternReader): 'number' | 'date' | 'boolean' | undefined {
  if (byPattern?.read(text)) return 'date';
  if (readBoolean(text, { isInferred: true }) !== undefined) return 'boolean';
  if (respellNumber(text, '.') ?? respellNumber(text, ',')) return 'number';
  return (respellDate(text, 'day first') ?? respellDate(text, 'month first')) ? 'date' : undefined;
}

/** What programs and spreadsheets write for a missing value. */
export function looksLikeNull(text: string): boolean {
  return /^(#?n\/?a|null|nil|none|\\N|-+|\?|#[a-z/0]+[!?])$/i.test(text);
}

function distinct(readings: readonly (string | undefined)[]): string[] {
  return readings.filter((reading, index): reading is string => !!reading && readings.indexOf(reading) === index);
}
