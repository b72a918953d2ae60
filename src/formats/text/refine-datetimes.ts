import type { Field } from 'apache-arrow';
import type { Column } from '../../columns/column.ts';
import { hasNanoseconds, nanosecondsOf } from '../../columns/precise-datetimes.ts';
import type { Spans } from '../../columns/spans.ts';
import { isDate } from '../../schema/origin.ts';

const MIDNIGHT = Buffer.from('T00:00:00.000Z');
const [DIGIT_ZERO, UTC] = Buffer.from('0Z');
const OFFSET_LENGTH = '+01:00'.length;
const LONGEST_TIME = 42;

/** Adjusts datetimes that are printed as Pig's: a date loses its time, and a finer timestamp gets its other digits. */
export function refineDatetimes(printed: Spans, column: Column, field: Field): void {
  if (isDate(field)) cutMidnight(printed);
  else if (hasNanoseconds(column)) addFinerDigits(printed, nanosecondsOf(column).values);
}

function cutMidnight({ workspace, address, count }: Spans): void {
  const bounds = workspace.int32s(address, 2 * count);
  const memory = workspace.bytes(0, workspace.allocate(0));
  for (let row = 0; row < count; row++) {
    const cut = bounds[2 * row + 1] - MIDNIGHT.length;
    let same = 0;
    while (same < MIDNIGHT.length && memory[cut + same] === MIDNIGHT[same]) same++;
    if (same === MIDNIGHT.length) bounds[2 * row + 1] = cut;
  }
}

function addFinerDigits({ workspace, address, count }: Spans, nanoseconds: Int32Array): void {
  let at = workspace.allocate(count * LONGEST_TIME);
  const memory = workspace.bytes(0, at + count * LONGEST_TIME);
  const bounds = workspace.int32s(address, 2 * count);
  for (let row = 0; row < count; row++) {
    const [start, end, rest] = [bounds[2 * row], bounds[2 * row + 1], nanoseconds[row]];
    if (start === 0 || rest === 0) continue;
    const zone = end - (memory[end - 1] === UTC ? 1 : OFFSET_LENGTH);
    bounds[2 * row] = at;
    for (let from = start; from < zone; from++) memory[at++] = memory[from];
    for (let place = 100_000; place >= (rest % 1000 === 0 ? 1000 : 1); place /= 10) {
      memory[at++] = DIGIT_ZERO + (Math.floor(rest / place) % 10);
    }
    for (let from = zone; from < end; from++) memory[at++] = memory[from];
    bounds[2 * row + 1] = at;
  }
}
