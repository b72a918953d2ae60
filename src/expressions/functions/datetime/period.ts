// ISO 8601 periods. Years, months, weeks and days follow the calendar; hours, minutes and seconds are elapsed time.
import type { OffsetDate } from '../../../columns/datum.ts';
import { DAY, MINUTE, offsetOfLocal, type TimeZone } from '../../../formats/text/time-zone.ts';
import { plusMonths, WEEK } from './calendar.ts';
import { HOUR, SECOND } from './date-fields.ts';
import { misfit } from './parse-pattern.ts';
import { dateIn, localTime, zoneOf } from './zoned-dates.ts';

const count = (unit: string): string => `(?:([+-]?\\d+)${unit})?`;
const SECONDS = '(?:([+-]?\\d+)(?:[.,](\\d*))?S)?';
const PERIOD = new RegExp(`^P${[...'YMWD'].map(count).join('')}(?:T(?!$)${count('H')}${count('M')}${SECONDS})?$`, 'i');

/** Moves datetimes by a period, forwards or backwards. */
export function compilePeriod(text: string, direction: 1 | -1): (date: Date) => OffsetDate {
  const match = PERIOD.exec(text);
  if (!match) throw misfit(text, 'is no ISO 8601 period, such as "P1D" or "PT1H30M"');
  const [years, months, weeks, days, hours, minutes, seconds] = match
    .slice(1)
    .map((part = '0') => direction * Number(part));
  const fraction = Number((match[8] ?? '').padEnd(3, '0').slice(0, 3)) * (match[7]?.startsWith('-') ? -1 : 1);
  const elapsed = hours * HOUR + minutes * MINUTE + seconds * SECOND + direction * fraction;
  // Each step lands on a time that exists before the next is taken.
  const steps = [
    ...[12 * years, months].filter(Boolean).map((amount) => (local: number) => plusMonths(local, amount)),
    ...[weeks * WEEK, days * DAY].filter(Boolean).map((amount) => (local: number) => local + amount),
  ];
  return (date) => {
    const zone = zoneOf(date);
    let instant = date.getTime();
    for (const step of steps) instant = instantOf(step(localTime(instant, zone)), zone);
    return dateIn(zone, instant + elapsed);
  };
}

/** A time that the clocks skip moves on by as much as they do. */
function instantOf(local: number, zone: TimeZone): number {
  return local - zone.offsetAt(local - offsetOfLocal(zone, local) * MINUTE) * MINUTE;
}
