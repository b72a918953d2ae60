// As in Pig, a time that is written without an offset is in the process's time zone, unless a script names another.
import type { Column } from '../../columns/column.ts';
import { OffsetDate } from '../../columns/datum.ts';
import { NO_OFFSET } from '../../kernels/constants.ts';
import { MINUTE, offsetOfLocal, PROCESS_ZONE, type TimeZone } from './time-zone.ts';

export function localDate(local: number, zone: TimeZone): OffsetDate {
  const offset = offsetOfLocal(zone, local);
  return new OffsetDate(local - offset * MINUTE, offset, zone.number);
}

/** What the text of a datetime would have meant in another zone than the process's. */
export function rereadIn(zone: TimeZone, date: OffsetDate): OffsetDate {
  return date.zone === PROCESS_ZONE.number ? localDate(date.getTime() + date.offsetMinutes * MINUTE, zone) : date;
}

/** The same for a column just read, in place. It also settles the times that a kernel left with NO_OFFSET. */
export function rereadColumnIn(zone: TimeZone, dates: Column): Column {
  const [instants, offsets, zones] = dates.children.map(({ values }) => values);
  const words = new Int32Array(instants.buffer, instants.byteOffset, 2 * dates.length);
  // Offsets change on the minute, and neighbouring rows tend to share one.
  let knownMinute = Number.NaN;
  let offset = 0;
  for (let row = 0; row < dates.length; row++) {
    const isSettled = offsets[row] !== NO_OFFSET;
    if (isSettled && zones[row] !== PROCESS_ZONE.number) continue;
    const local = words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0) + (isSettled ? offsets[row] * MINUTE : 0);
    const minute = Math.floor(local / MINUTE);
    if (minute !== knownMinute) offset = offsetOfLocal(zone, local);
    knownMinute = minute;
    offsets[row] = offset;
    zones[row] = zone.number;
    const instant = local - offset * MINUTE;
    words[2 * row] = instant;
    words[2 * row + 1] = Math.floor(instant / 2 ** 32);
  }
  return dates;
}
