import { type Column, instantsOf, makeColumn, validityOf } from '../../columns/column.ts';
import { defaultZone } from '../../formats/text/default-zone.ts';
import { printValue } from '../../formats/text/print-value.ts';
import { DAY, MINUTE } from '../../formats/text/time-zone.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import { validityOfAll } from './compile-overload.ts';
import { monthsBetween, WEEK } from './datetime/calendar.ts';
import { DATE_FIELDS, type FieldLetter, HOUR, SECOND } from './datetime/date-fields.ts';
import { compilePeriod } from './datetime/period.ts';
import { compilePrinter } from './datetime/print-pattern.ts';
import { fromIso, fromMilliseconds, fromPattern, fromPatternInZone } from './datetime/to-date.ts';
import { dateIn, inZoneOf, localTime, zoneOf } from './datetime/zoned-dates.ts';
import type { BuiltIn } from './declaration.ts';
import { longColumn, numbersOfLongs } from './map-numbers.ts';
import { memoized } from './memoized.ts';
import { type CallSite, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';

type Taking<
  Parameters extends readonly ('datetime' | 'chararray')[],
  Result extends 'int' | 'long' | 'datetime',
> = BuiltIn<readonly [{ readonly parameters: Parameters; readonly result: Result }]>;

/** Binding sets it, so that every thread of a run has the same. */
const START_TIME_PROPERTY = 'pig.job.submitted.timestamp';

const millisecondsOf = (dates: Column): Float64Array => numbersOfLongs(instantsOf(dates));

/** The field holds for a whole `unit` of time, which neighbouring rows tend to share. */
function getting(letter: FieldLetter, unit: number, summary: string): Taking<readonly ['datetime'], 'int'> {
  const { get } = DATE_FIELDS[letter];
  function columns([dates]: readonly Column[]): Column {
    const [instants, values] = [millisecondsOf(dates), new Int32Array(dates.length)];
    const offsets: Int16Array = dates.children[1]?.values ?? new Int16Array(dates.length);
    for (let row = 0, known = Number.NaN; row < values.length; row++) {
      const units = Math.floor((instants[row] + offsets[row] * MINUTE) / unit);
      values[row] = units === known ? values[row - 1] : get(units * unit);
      known = units;
    }
    return makeColumn(scalarField('int').type, dates.length, { values, validity: validityOf(dates) });
  }
  return overloaded(summary, overload(['datetime'], 'int', { columns }));
}

/** The whole units from the second column, or from 1970, to the first. */
function elapsed(unit: number): { columns(dates: readonly Column[]): Column } {
  return {
    columns(dates) {
      const [ends, starts = new Float64Array(ends.length)] = dates.map(millisecondsOf);
      for (let row = 0; row < ends.length; row++) ends[row] = Math.trunc((ends[row] - starts[row]) / unit);
      return longColumn(ends, validityOfAll(dates));
    },
  };
}

function elapsedBetween(unit: number, units: string): Taking<readonly ['datetime', 'datetime'], 'long'> {
  return overloaded(
    `The first less the second, in whole ${units}.`,
    overload(['datetime', 'datetime'], 'long', elapsed(unit)),
  );
}

function calendarBetween(months: number, units: string): Taking<readonly ['datetime', 'datetime'], 'long'> {
  return overloaded(
    `The first less the second, in whole ${units} of the calendar in the second's zone.`,
    overload(['datetime', 'datetime'], 'long', (end, start) => {
      const [from, to] = [start, end].map((date) => localTime(date.getTime(), zoneOf(start)));
      return BigInt(Math.trunc(monthsBetween(from, to) / months));
    }),
  );
}

function moving(direction: 1 | -1, summary: string): Taking<readonly ['datetime', 'chararray'], 'datetime'> {
  function prepare({ constants }: CallSite): (date: Date, period: string) => Date {
    const periods = memoized((period) => compilePeriod(period, direction), constants[1]);
    return (date, period) => periods(period)(date);
  }
  return overloaded(summary, overload(['datetime', 'chararray'], 'datetime', { prepare }));
}

function printing({ constants }: CallSite): (date: Date, pattern: string) => string {
  const printers = memoized(compilePrinter, constants[1]);
  return (date, pattern) => printers(pattern)(date);
}

function currentTime(site: CallSite): () => Date {
  const now = dateIn(inZoneOf(site, defaultZone), Number(site.call.properties?.[START_TIME_PROPERTY] ?? Date.now()));
  return () => now;
}

export const DATETIME_FUNCTIONS = {
  ToDate: overloaded(
    'A datetime from milliseconds since 1970, from ISO 8601 text, or from text, a pattern and perhaps a zone.',
    fromMilliseconds,
    fromIso,
    fromPattern,
    fromPatternInZone,
  ),
  CurrentTime: overloaded(
    'When the run began, the same in every row.',
    overload([], 'datetime', { prepare: currentTime }),
  ),
  ToString: overloaded(
    'ISO 8601 text, or text by a pattern.',
    overload(['datetime'], 'chararray', (date) => printValue(date, 'datetime')),
    overload(['datetime', 'chararray'], 'chararray', { prepare: printing }),
  ),
  ToUnixTime: overloaded('The whole seconds since 1970.', overload(['datetime'], 'long', elapsed(SECOND))),
  ToMilliSeconds: overloaded('The milliseconds since 1970.', overload(['datetime'], 'long', elapsed(1))),
  GetYear: getting('y', DAY, 'The year.'),
  GetMonth: getting('M', DAY, 'The month, from 1.'),
  GetDay: getting('d', DAY, 'The day of the month, from 1.'),
  GetHour: getting('H', HOUR, 'The hour of the day, from 0 to 23.'),
  GetMinute: getting('m', MINUTE, 'The minute of the hour.'),
  GetSecond: getting('s', SECOND, 'The second of the minute.'),
  GetMilliSecond: getting('S', 1, 'The millisecond of the second.'),
  GetWeek: getting('w', DAY, 'The ISO week, which starts on a Monday.'),
  GetWeekYear: getting('x', DAY, 'The year that the ISO week belongs to.'),
  YearsBetween: calendarBetween(12, 'years'),
  MonthsBetween: calendarBetween(1, 'months'),
  WeeksBetween: elapsedBetween(WEEK, 'weeks of 168 hours'),
  DaysBetween: elapsedBetween(DAY, 'days of 24 hours'),
  HoursBetween: elapsedBetween(HOUR, 'hours'),
  MinutesBetween: elapsedBetween(MINUTE, 'minutes'),
  SecondsBetween: elapsedBetween(SECOND, 'seconds'),
  MilliSecondsBetween: elapsedBetween(1, 'milliseconds'),
  AddDuration: moving(1, 'The datetime that is later by an ISO 8601 period, such as `P1M2DT3H`.'),
  SubtractDuration: moving(-1, 'The datetime that is earlier by an ISO 8601 period.'),
  ToDateISO: overloaded('`ToDate` for one type.', fromIso),
  ToDate2ARGS: overloaded('`ToDate` for one type.', fromPattern),
  ToDate3ARGS: overloaded('`ToDate` for one type.', fromPatternInZone),
};
