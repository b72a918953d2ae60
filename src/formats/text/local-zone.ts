// As in Pig, a time that is written without an offset is in the process's time zone.
import { NO_OFFSET } from '../../kernels/constants.ts';

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

/** The zone's offset when its clocks show `local`, which is given in milliseconds as if it were UTC. */
export function localOffsetMinutes(local: number): number {
  const offsetAt = (instant: number): number => 0 - Math.trunc(new Date(instant).getTimezoneOffset());
  // Where clocks go back, this picks the earlier of the two instants, as Pig does.
  const before = offsetAt(local - DAY);
  return offsetAt(local - before * MINUTE) === before ? before : offsetAt(local + DAY);
}

/** Settles, in place, the times whose offset is NO_OFFSET. */
export function moveToLocalZone(instants: BigInt64Array, offsets: Int16Array): void {
  const words = new Int32Array(instants.buffer, instants.byteOffset, 2 * instants.length);
  // Offsets change on the minute, and neighbouring rows tend to share one.
  let knownMinute = Number.NaN;
  let offset = 0;
  for (let row = 0; row < offsets.length; row++) {
    if (offsets[row] !== NO_OFFSET) continue;
    const local = words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0);
    const minute = Math.floor(local / MINUTE);
    if (minute !== knownMinute) offset = localOffsetMinutes(local);
    knownMinute = minute;
    offsets[row] = offset;
    const instant = local - offset * MINUTE;
    words[2 * row] = instant;
    words[2 * row + 1] = Math.floor(instant / 2 ** 32);
  }
}
