import { getAt, isValid, setAt } from '../arrays';

const NANOSECONDS_PER_MS: i64 = 1_000_000;

/** Turns counts of a finer unit into milliseconds, rounded down, in place. The rest is given in nanoseconds. */
export function splitTimes(times: usize, count: i32, unitsPerMs: i32, nanoseconds: usize): void {
  const units = unitsPerMs as i64;
  for (let row = 0; row < count; row++) {
    const time = getAt<i64>(times, row);
    const rest = time % units;
    setAt<i64>(times, row, time / units - (rest < 0 ? 1 : 0));
    setAt<i32>(nanoseconds, row, ((rest < 0 ? rest + units : rest) * (NANOSECONDS_PER_MS / units)) as i32);
  }
}

/** The reverse. Gives the first row whose count has no room in 64 bits, or -1. */
export function joinTimes(times: usize, count: i32, unitsPerMs: i32, nanoseconds: usize, validity: usize): i32 {
  const units = unitsPerMs as i64;
  for (let row = 0; row < count; row++) {
    const ms = getAt<i64>(times, row);
    const time = ms * units + (getAt<i32>(nanoseconds, row) as i64) / (NANOSECONDS_PER_MS / units);
    const hasWrapped = time / units - (time % units < 0 ? 1 : 0) !== ms;
    if (hasWrapped && isValid(validity, row)) return row;
    setAt<i64>(times, row, time);
  }
  return -1;
}
