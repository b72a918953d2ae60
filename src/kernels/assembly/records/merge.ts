import { getAt, setAt } from '../arrays';
import { setSpan, spanEnd, spanStart } from '../spans';
import { compareKeys, sizeOf } from './record';

/**
 * Lists the records of sorted runs in order, until it has `most` or a run has no more at hand, and gives their number.
 * `runs` are spans, which shrink, and none may be empty. Of equal keys the earlier run's come first. `queue` is room
 * for a binary heap of the runs' numbers.
 */
export function mergeRuns(runs: usize, runCount: i32, queue: usize, most: i32, list: usize): i32 {
  for (let run = 0; run < runCount; run++) setAt<i32>(queue, run, run);
  for (let place = (runCount >> 1) - 1; place >= 0; place--) siftDown(runs, runCount, queue, place);
  let count = 0;
  while (count < most) {
    const run = getAt<i32>(queue, 0);
    const record = spanStart(runs, run);
    setAt<usize>(list, count++, record);
    setSpan(runs, run, record + sizeOf(record), spanEnd(runs, run));
    if (spanStart(runs, run) === spanEnd(runs, run)) break;
    siftDown(runs, runCount, queue, 0);
  }
  return count;
}

function siftDown(runs: usize, runCount: i32, queue: usize, from: i32): void {
  const run = getAt<i32>(queue, from);
  let place = from;
  for (let child = 2 * place + 1; child < runCount; child = 2 * place + 1) {
    if (child + 1 < runCount && comesFirst(runs, getAt<i32>(queue, child + 1), getAt<i32>(queue, child))) child++;
    if (comesFirst(runs, run, getAt<i32>(queue, child))) break;
    setAt<i32>(queue, place, getAt<i32>(queue, child));
    place = child;
  }
  setAt<i32>(queue, place, run);
}

function comesFirst(runs: usize, run: i32, other: i32): bool {
  const order = compareKeys(spanStart(runs, run), spanStart(runs, other));
  return order < 0 || (order === 0 && run < other);
}
