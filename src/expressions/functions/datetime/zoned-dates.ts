import { FIXED_OFFSET, OffsetDate } from '../../../columns/datum.ts';
import { DEFAULT_ZONE_PROPERTY, withDefaultZone } from '../../../formats/text/default-zone.ts';
import { describeUnknownZone, findZone, MINUTE, numberedZone, type TimeZone } from '../../../formats/text/time-zone.ts';
import { BadArgument, type CallSite } from '../overload.ts';

export function requireZone(identifier: string): TimeZone {
  const zone = findZone(identifier);
  if (!zone) throw new BadArgument(describeUnknownZone(identifier));
  return zone;
}

/** A call has the script's default zone even where the builder goes on from its relation. */
export function inZoneOf<Result>({ call }: CallSite, work: () => Result): Result {
  return withDefaultZone(call.properties?.[DEFAULT_ZONE_PROPERTY], work);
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
