// These are older than Pig's datetime, so they take and give text. Text without an offset is in UTC.
import { withDefaultZone } from '../../../formats/text/default-zone.ts';
import { printValue } from '../../../formats/text/print-value.ts';
import { readDatetime } from '../../../formats/text/read-datetime.ts';
import { DAY, MINUTE } from '../../../formats/text/time-zone.ts';
import { modulo, monthCountOf, monthsBetween, startOfMonth, startOfWeek, yearOf } from '../datetime/calendar.ts';
import { HOUR, SECOND } from '../datetime/date-fields.ts';
import { compileParser, misfit } from '../datetime/parse-pattern.ts';
import { compilePrinter } from '../datetime/print-pattern.ts';
import { dateIn, offsetOf, requireZone, zoneOf } from '../datetime/zoned-dates.ts';
import type { BuiltIn } from '../declaration.ts';
import { memoized } from '../memoized.ts';
import { BadArgument, type CallSite, NoResult, overload } from '../overload.ts';
import { overloaded } from '../overloaded.ts';

const LOG_PATTERN = 'dd/MMM/yyyy:HH:mm:ss Z';

function readIso(text: string): Date {
  const date = withDefaultZone('UTC', () => readDatetime(text));
  if (!date) throw misfit(text, 'is no ISO 8601 datetime');
  return date;
}

const instantOf = (text: string): number => readIso(text).getTime();
const printIso = (date: Date): string => printValue(date, 'datetime');
const multipleOf = (unit: number) => (local: number) => local - modulo(local, unit);

function truncating(unit: string, startOf: (local: number) => number): BuiltIn {
  function truncate(text: string): string {
    const date = readIso(text);
    const offset = offsetOf(date) * MINUTE;
    return printIso(dateIn(zoneOf(date), startOf(date.getTime() + offset) - offset));
  }
  return overloaded(`The start of the ${unit}, at the same offset.`, overload(['chararray'], 'chararray', truncate));
}

function between(units: string, measure: (from: number, to: number) => number): BuiltIn {
  return overloaded(
    `The first less the second, in whole ${units}.`,
    overload(['chararray', 'chararray'], 'long', (end, start) =>
      BigInt(Math.trunc(measure(instantOf(start), instantOf(end)))),
    ),
  );
}

const elapsed = (unit: number) => (from: number, to: number) => (to - from) / unit;

/** Text that does not fit the pattern gives a null, with a warning. */
function lenientParser(pattern: string): (text: string) => Date {
  const [parse, zone] = [compileParser(pattern), requireZone('UTC')];
  return (text) => {
    try {
      return parse(text, zone, 'offset');
    } catch (error) {
      throw error instanceof BadArgument ? new NoResult(error.message) : error;
    }
  };
}

function toIso({ constants }: CallSite): (text: string, pattern: string) => string {
  const parsers = memoized(lenientParser, constants[1]);
  return (text, pattern) => printIso(parsers(pattern)(text));
}

function daysApart(): (end: string, start: string) => number {
  const parse = lenientParser('yyyyMMdd');
  return (end, start) => (parse(end).getTime() - parse(start).getTime()) / DAY;
}

function respelling({ call: { settings = [] } }: CallSite): (text: string) => string {
  const [from, to = 'yyyy-MM-dd', zoneName = 'UTC'] = settings.length > 1 ? settings : [LOG_PATTERN, ...settings];
  const [parse, print, zone] = [lenientParser(from), compilePrinter(to), requireZone(zoneName)];
  return (text) => print(dateIn(zone, parse(text).getTime()));
}

export const PIGGYBANK_DATES = {
  'datetime.convert.CustomFormatToISO': overloaded(
    'Text by a pattern as ISO 8601; null if it does not fit.',
    overload(['chararray', 'chararray'], 'chararray', { prepare: toIso }),
  ),
  'datetime.convert.ISOToUnix': overloaded(
    'The milliseconds since 1970.',
    overload(['chararray'], 'long', (text) => BigInt(instantOf(text))),
  ),
  'datetime.convert.UnixToISO': overloaded(
    'Milliseconds since 1970 as ISO 8601.',
    overload(['long'], 'chararray', (instant) => printIso(dateIn(requireZone('UTC'), Number(instant)))),
  ),
  'datetime.truncate.ISOToYear': truncating('year', (local) => startOfMonth(12 * yearOf(local))),
  'datetime.truncate.ISOToMonth': truncating('month', (local) => startOfMonth(monthCountOf(local))),
  'datetime.truncate.ISOToWeek': truncating('week', startOfWeek),
  'datetime.truncate.ISOToDay': truncating('day', multipleOf(DAY)),
  'datetime.truncate.ISOToHour': truncating('hour', multipleOf(HOUR)),
  'datetime.truncate.ISOToMinute': truncating('minute', multipleOf(MINUTE)),
  'datetime.truncate.ISOToSecond': truncating('second', multipleOf(SECOND)),
  'datetime.diff.ISOYearsBetween': between('years', (from, to) => monthsBetween(from, to) / 12),
  'datetime.diff.ISOMonthsBetween': between('months', monthsBetween),
  'datetime.diff.ISODaysBetween': between('days', elapsed(DAY)),
  'datetime.diff.ISOHoursBetween': between('hours', elapsed(HOUR)),
  'datetime.diff.ISOMinutesBetween': between('minutes', elapsed(MINUTE)),
  'datetime.diff.ISOSecondsBetween': between('seconds', elapsed(SECOND)),
  'datetime.DiffDate': overloaded(
    'The first less the second, in days. Both are spelled `yyyyMMdd`.',
    overload(['chararray', 'chararray'], 'int', { prepare: daysApart }),
  ),
  'util.apachelogparser.DateExtractor': overloaded(
    "An access log's time as `yyyy-MM-dd` in UTC. DEFINE may give another pattern; or those to read and to write, and a zone.",
    overload(['chararray'], 'chararray', { prepare: respelling }),
  ),
};
