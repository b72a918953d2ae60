// The ISO calendar, without a Date. A local time is what a zone's clocks show, in milliseconds as if it were UTC.
import { DAY } from '../../../formats/text/time-zone.ts';

export const WEEK = 7 * DAY;

export function modulo(dividend: number, divisor: number): number {
  return dividend - Math.floor(dividend / divisor) * divisor;
}

// Years that start in March have their leap day last, which makes the months before it regular.
const MARCH_OF_YEAR_0 = -719_468;

function firstOfMarch(year: number): number {
  return MARCH_OF_YEAR_0 + 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

/** The month that a time is in, counted from January of the year 0. */
export function monthCountOf(local: number): number {
  const day = Math.floor(local / DAY);
  let year = Math.floor((day - MARCH_OF_YEAR_0 + 2) / 365.2425);
  if (firstOfMarch(year) > day) year--;
  return 12 * year + 2 + Math.floor((5 * (day - firstOfMarch(year)) + 2) / 153);
}

export function startOfMonth(monthCount: number): number {
  const year = Math.floor((monthCount - 2) / 12);
  return DAY * (firstOfMarch(year) + Math.floor((153 * (monthCount - 2 - 12 * year) + 2) / 5));
}

export function yearOf(local: number): number {
  return Math.floor(monthCountOf(local) / 12);
}

export function startOfWeek(local: number): number {
  // 1970 began on a Thursday.
  return local - modulo(local + 3 * DAY, WEEK);
}

/** A week belongs to the year of its Thursday. */
export function weekYearOf(local: number): number {
  return yearOf(startOfWeek(local) + 3 * DAY);
}

/** The 4th of January is always in the first week. */
export function startOfWeekYear(year: number): number {
  return startOfWeek(startOfMonth(12 * year) + 3 * DAY);
}

/** Keeps the day and the time, but stops at the last day of a shorter month. */
export function plusMonths(local: number, months: number): number {
  const from = monthCountOf(local);
  const lastDay = startOfMonth(from + months + 1) - DAY;
  return Math.min(startOfMonth(from + months) + local - startOfMonth(from), lastDay + modulo(local, DAY));
}

/** The whole months from one local time to another. */
export function monthsBetween(from: number, to: number): number {
  if (to < from) return 0 - monthsBetween(to, from);
  const months = monthCountOf(to) - monthCountOf(from);
  return plusMonths(from, months) > to ? months - 1 : months;
}
