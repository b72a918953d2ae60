// The parts of a local time, by the letters that stand for them in a Joda pattern.
import { DAY, MINUTE } from '../../../formats/text/time-zone.ts';
import {
  modulo,
  monthCountOf,
  startOfMonth,
  startOfWeek,
  startOfWeekYear,
  WEEK,
  weekYearOf,
  yearOf,
} from './calendar.ts';

export interface DateField {
  get(local: number): number;
  /** The first moment at which the field has the value, in the year, month or so on of `local`; NaN if there is none. */
  start(local: number, value: number): number;
  /** How many digits it may have. */
  readonly digits: number;
  /** Its values in words, from the least on. */
  readonly words?: readonly string[];
  readonly least?: number;
}

export const SECOND = 1000;
export const HOUR = 60 * MINUTE;

/** Counts days or weeks from 1, within a larger period. `period` gives its start, or with `later` the next one's. */
function counting(unit: number, digits: number, period: (local: number, later: number) => number): DateField {
  return {
    digits,
    least: 1,
    get: (local) => Math.floor((local - period(local, 0)) / unit) + 1,
    start(local, value) {
      const start = period(local, 0) + (value - 1) * unit;
      return value >= 1 && start < period(local, 1) ? start : Number.NaN;
    },
  };
}

function ofClock(unit: number, range: number, digits = 2): DateField {
  return {
    digits,
    get: (local) => Math.floor(modulo(local, range) / unit),
    start: (local, value) => (value * unit < range ? local - modulo(local, range) + value * unit : Number.NaN),
  };
}

/** An hour that is 12 or 24 in place of 0. */
function withoutZero(hour: DateField, count: number): DateField {
  return {
    digits: 2,
    get: (local) => hour.get(local) || count,
    start: (local, value) => (value < 1 || value > count ? Number.NaN : hour.start(local, value % count)),
  };
}

const startOfYear = (year: number): number => startOfMonth(12 * year);
const yearOfEra = (local: number): number => Math.max(yearOf(local), 1 - yearOf(local));
const week = counting(WEEK, 2, (local, later) => startOfWeekYear(weekYearOf(local) + later));
const hourOfDay = ofClock(HOUR, DAY);
const hourOfHalfDay = ofClock(HOUR, DAY / 2);

/** Larger fields come first, which is the order in which a parser must set them. */
export const DATE_FIELDS = {
  x: { digits: 9, get: weekYearOf, start: (_, year) => startOfWeekYear(year) },
  y: { digits: 9, get: yearOf, start: (_, year) => startOfYear(year) },
  C: {
    digits: 1,
    get: (local) => Math.floor(Math.abs(yearOf(local)) / 100),
    start: (_, century) => startOfYear(100 * century),
  },
  Y: { digits: 9, get: yearOfEra, start: (_, year) => (year > 0 ? startOfYear(year) : Number.NaN) },
  G: {
    digits: 1,
    words: ['BC', 'AD'],
    get: (local) => Number(yearOf(local) > 0),
    start: (local, era) => (era === Number(yearOf(local) > 0) ? local : startOfYear(1 - yearOf(local))),
  },
  M: {
    digits: 2,
    least: 1,
    words: 'January February March April May June July August September October November December'.split(' '),
    get: (local) => modulo(monthCountOf(local), 12) + 1,
    start: (local, month) => (month < 1 || month > 12 ? Number.NaN : startOfMonth(12 * yearOf(local) + month - 1)),
  },
  // The 1st of January may be in the last week of the year before, but the 4th never is.
  w: { ...week, start: (local, value) => week.start(local + 3 * DAY, value) },
  D: counting(DAY, 3, (local, later) => startOfYear(yearOf(local) + later)),
  d: counting(DAY, 2, (local, later) => startOfMonth(monthCountOf(local) + later)),
  e: {
    ...counting(DAY, 1, (local, later) => startOfWeek(local) + later * WEEK),
    words: 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' '),
  },
  a: { ...ofClock(DAY / 2, DAY), words: ['AM', 'PM'] },
  H: hourOfDay,
  k: withoutZero(hourOfDay, 24),
  K: hourOfHalfDay,
  h: withoutZero(hourOfHalfDay, 12),
  m: ofClock(MINUTE, HOUR),
  s: ofClock(SECOND, MINUTE),
  S: ofClock(1, SECOND, 3),
} satisfies Record<string, DateField>;

export type FieldLetter = keyof typeof DATE_FIELDS;
