// A datetime carries its zone as a small number, which is the same on every thread. Offsets are whole minutes.
import { FIXED_OFFSET } from '../../columns/datum.ts';
import { quote } from '../../errors/quote.ts';

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

export interface TimeZone {
  readonly number: number;
  /** Such as `Europe/Paris`. A fixed offset has none. */
  name(): string | undefined;
  offsetAt(instant: number): number;
}

/** Its name is looked up only on demand, since loading the zone data takes longer than a small job. */
export const PROCESS_ZONE: TimeZone = {
  number: FIXED_OFFSET + 1,
  name: () => new Intl.DateTimeFormat().resolvedOptions().timeZone,
  offsetAt: (instant) => 0 - Math.trunc(new Date(instant).getTimezoneOffset()),
};

const FIRST_NAMED = PROCESS_ZONE.number + 1;
const MOST_KEPT_DAYS = 50_000;
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/;
/** Zones with summer time that some versions of Node leave out of their list. */
const UNLISTED = ['CET', 'EET', 'MET', 'WET', 'EST5EDT', 'CST6CDT', 'MST7MDT', 'PST8PDT'];
/** Node takes ambiguous abbreviations that are no zones: its BST is Bangladesh. */
const ABBREVIATION = /^(?!UTC|UCT|GMT|[EHM]ST|[CEMW]ET|PRC|RO[CK])[A-Z]{3}$/i;

let names: string[] | undefined;
const named = new Map<number, TimeZone>();

function zoneNames(): string[] {
  names ??= [...Intl.supportedValuesOf('timeZone'), ...UNLISTED];
  return names;
}

function fixedZone(offsetMinutes: number): TimeZone {
  return { number: FIXED_OFFSET, name: () => undefined, offsetAt: () => offsetMinutes };
}

/** The zone with an identifier such as `Europe/Paris`, `UTC` or `+05:30`, if there is one. */
export function findZone(identifier: string): TimeZone | undefined {
  if (identifier === 'UTC') return fixedZone(0);
  const [, sign, hours, minutes = '0'] = OFFSET.exec(identifier) ?? [];
  if (sign) return fixedZone(0 + Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)));
  const name = ABBREVIATION.test(identifier) ? undefined : canonicalName(identifier);
  if (name === undefined) return undefined;
  const index = zoneNames().indexOf(name);
  return index < 0 ? fixedZone(offsetReader(name)(0)) : numberedZone(FIRST_NAMED + index, 0);
}

export function describeUnknownZone(identifier: string): string {
  return `${quote(identifier)} is no time zone. Give one like "Europe/Paris", "UTC" or "+05:30".`;
}

/** The zone of a datetime that has this number and offset. */
export function numberedZone(number: number, offsetMinutes: number): TimeZone {
  if (number === FIXED_OFFSET) return fixedZone(offsetMinutes);
  if (number === PROCESS_ZONE.number) return PROCESS_ZONE;
  const zone = named.get(number) ?? namedZone(number, zoneNames()[number - FIRST_NAMED]);
  named.set(number, zone);
  return zone;
}

/**
 * The zone's offset when its clocks show `local`, which is given in milliseconds as if it were UTC. Where clocks go
 * back it picks the earlier of the two instants, as Pig does. For a time that they skip, it gives the later offset.
 */
export function offsetOfLocal(zone: TimeZone, local: number): number {
  const before = zone.offsetAt(local - DAY);
  return zone.offsetAt(local - before * MINUTE) === before ? before : zone.offsetAt(local + DAY);
}

function canonicalName(timeZone: string): string | undefined {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

/** Asking Node is slow, so the offsets at midnights are kept. Only within a day of change is it asked each time. */
function namedZone(number: number, name: string): TimeZone {
  const ask = offsetReader(name);
  const atMidnights = new Map<number, number>();
  function atMidnight(day: number): number {
    const known = atMidnights.get(day);
    if (known !== undefined) return known;
    if (atMidnights.size >= MOST_KEPT_DAYS) atMidnights.clear();
    const offset = ask(day * DAY);
    atMidnights.set(day, offset);
    return offset;
  }
  return {
    number,
    name: () => name,
    offsetAt(instant) {
      const day = Math.floor(instant / DAY);
      const offset = atMidnight(day);
      return offset === atMidnight(day + 1) ? offset : ask(instant);
    },
  };
}

function offsetReader(timeZone: string): (instant: number) => number {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', hour: 'numeric' });
  return (instant) => {
    const date = new Date(instant);
    if (Number.isNaN(date.getTime())) return Number.NaN;
    const [, sign, hours = 0, minutes = 0] = /GMT(.)(\d\d):(\d\d)/.exec(format.format(date)) ?? [];
    return 0 + (sign === '+' ? 1 : -1) * (60 * Number(hours) + Number(minutes));
  };
}
