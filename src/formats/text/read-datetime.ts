import { OffsetDate } from '../../columns/datum.ts';
import { defaultZone } from './default-zone.ts';
import { DAY, MINUTE, offsetOfLocal } from './time-zone.ts';

const CLOCK_UNITS = [60 * MINUTE, MINUTE, 1000];
const CLOCK_LIMITS = [24, 60, 60];

const DATE =
  /(?<year>[+-]?\d{1,9})(?:-(?<ordinal>\d{3})|-W(?<week>\d\d?)(?:-(?<weekday>[1-7]))?|-(?<month>\d\d?)(?:-(?<day>\d\d?))?)?/;
const TIME = /(?:(?<clock>\d\d?(?::\d\d?){0,2})(?:[.,](?<fraction>\d{1,18}))?)?(?<offset>Z|[+-]\d\d(?::?\d\d){0,2})?/;
const ISO_8601 = new RegExp(`^${DATE.source}(?:[T ]${TIME.source})?$`, 'i');

type Parts = Record<string, string | undefined>;

/** ISO 8601, as leniently as Pig reads it. A time without an offset is in the default zone. */
export function readDatetime(text: string): OffsetDate | null {
  const parts: Parts | undefined = ISO_8601.exec(text)?.groups;
  // Pig would take 20240314, or a spreadsheet's day number, for a year.
  if (!parts || /^\d{5,}$/.test(text)) return null;
  const local = startOfDay(parts) + timeOfDay(parts.clock ?? '0', parts.fraction);
  const zone = parts.offset === undefined ? defaultZone() : undefined;
  const offset = zone ? offsetOfLocal(zone, local) * MINUTE : readOffset(parts.offset as string);
  const date = new OffsetDate(local - offset, Math.trunc(offset / MINUTE), zone?.number);
  return Number.isNaN(date.getTime()) ? null : date;
}

// These give NaN for what is out of range.

function startOfDay({ year, ordinal, week, weekday = '1', month = '1', day = '1' }: Parts): number {
  const dateOf = (monthIndex: number, dayOfMonth: number): Date =>
    new Date(new Date(0).setUTCFullYear(Number(year), monthIndex, dayOfMonth));
  if (week !== undefined) {
    // A week belongs to the year of its Thursday, and the 4th of January is always in the first.
    const thursday = dateOf(0, 7 - ((dateOf(0, 4).getUTCDay() + 6) % 7) + 7 * (Number(week) - 1));
    return thursday.getUTCFullYear() === Number(year) ? thursday.getTime() + (Number(weekday) - 4) * DAY : Number.NaN;
  }
  const date = dateOf(Number(month) - 1, Number(ordinal ?? day));
  const exists =
    ordinal === undefined ? date.getUTCMonth() === Number(month) - 1 : date.getUTCFullYear() === Number(year);
  return exists ? date.getTime() : Number.NaN;
}

/** A fraction belongs to the last unit given. */
function timeOfDay(clock: string, fraction = '0'): number {
  const counts = clock.split(':').map(Number);
  if (counts.some((count, unit) => count >= CLOCK_LIMITS[unit])) return Number.NaN;
  const part = (BigInt(fraction) * BigInt(CLOCK_UNITS[counts.length - 1])) / 10n ** BigInt(fraction.length);
  return counts.reduce((sum, count, unit) => sum + count * CLOCK_UNITS[unit], Number(part));
}

function readOffset(offset: string): number {
  return (offset[0] === '-' ? -1 : 1) * timeOfDay(offset.match(/\d\d/g)?.join(':') ?? '0');
}
