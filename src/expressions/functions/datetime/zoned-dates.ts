import { FIXED_OFFSET, OffsetDate } from '../../../columns/datum.ts';
import { quote } from '../../../errors/quote.ts';
import { findZone, MINUTE, numberedZone, PROCESS_ZONE, type TimeZone } from '../../../formats/text/time-zone.ts';
import { BadArgument, type CallSite } from '../overload.ts';

export const DEFAULT_ZONE_PROPERTY = 'pig.datetime.default.tz';

export function requireZone(identifier: string): TimeZone {
  const zone = findZone(identifier);
  if (zone) return zone;
  throw new BadArgument(`${quote(identifier)} is no time zone. Give one like "Europe/Paris", "UTC" or "+05:30".`);
}

export function defaultZone({ call }: Pick<CallSite, 'call'>): TimeZone {
  const identifier = call.properties?.[DEFAULT_ZONE_PROPERTY];
  return identifier ? requireZone(identifier) : PROCESS_ZONE;
}

/** A plain instant is in UTC. */
export function zoneOf(date: Date): TimeZone {
  return numberedZone(date instanceof OffsetDate ? date.zone : FIXED_OFFSET, offsetOf(date));
}

export function offsetOf(date: Date): number {
  return date instanceof OffsetDate ? date.offsetMinutes : 0;
}

export function localTime(instant: number, zone: TimeZone): number {
  return instant + zone.offsetAt(instant) * MINUTE;
}

export function dateIn(zone: TimeZone, instant: number): OffsetDate {
  const date = new OffsetDate(instant, zone.offsetAt(instant), zone.number);
  if (Number.isNaN(date.getTime())) throw new BadArgument('a datetime must be within 273,790 years of 1970.');
  return date;
}
