// What Over can compute for each tuple of one bag.
import type { Datum } from '../../../columns/datum.ts';
import type { ScalarKind } from '../../../schema/pig-type.ts';

/** How many tuples before and after its own each one sees. -1 is all of them. */
export interface Frame {
  readonly before: number;
  readonly after: number;
}

export interface WindowFunction {
  /** What the first field is cast to. */
  readonly takes?: ScalarKind;
  readonly gives: ScalarKind;
  /** `values` are those of the first field; or for a ranking, numbers that are equal where tuples tie. */
  compute(values: readonly Datum[], frame: Frame): Datum[];
}

type Fold<State> = (state: State | null, value: never) => State;

const firstInFrame = (index: number, { before }: Frame): number => (before === -1 ? 0 : index - before);
const lastInFrame = (index: number, { after }: Frame, size: number): number =>
  after === -1 ? size - 1 : index + after;

/** Skips nulls. A frame that starts where the last one did goes on from its state, so a running total is linear. */
function folding<State>(fold: Fold<State>, finish: (state: State | null) => Datum): WindowFunction['compute'] {
  return (values, frame) => {
    let [start, next, state] = [0, 0, null as State | null];
    return values.map((_, index) => {
      const first = Math.max(0, firstInFrame(index, frame));
      if (first !== start) [start, next, state] = [first, first, null];
      const last = Math.min(lastInFrame(index, frame, values.length), values.length - 1);
      for (; next <= last; next++) if (values[next] !== null) state = fold(state, values[next] as never);
      return finish(state);
    });
  };
}

/** Longs are bigints, for which the operators are the same. */
const add: Fold<number> = (sum, value: number) => (sum === null ? value : sum + value);
const asItIs = (state: Datum): Datum => state;

const COUNT: WindowFunction = {
  gives: 'long',
  compute: folding<number>(
    (count) => (count ?? 0) + 1,
    (count) => BigInt(count ?? 0),
  ),
};

/** For `count`, or a name such as `sum(int)`. */
export function aggregateNamed(name: string): WindowFunction | undefined {
  if (name === 'count') return COUNT;
  const [, family, type] = /^(sum|avg|min|max)\((int|long|float|double|bytearray|chararray)\)$/.exec(name) ?? [];
  if (family === 'min' || family === 'max') {
    const kind = type === 'bytearray' ? 'double' : (type as ScalarKind);
    const beats = (value: number, best: number): boolean => (family === 'min' ? value < best : value > best);
    const choose: Fold<number> = (best, value: number) => (best === null || beats(value, best) ? value : best);
    return { takes: kind, gives: kind, compute: folding(choose, asItIs) };
  }
  if (!family || type === 'chararray') return undefined;
  const takes = type === 'int' || type === 'long' ? 'long' : 'double';
  if (family === 'sum') return { takes, gives: takes, compute: folding(add, asItIs) };
  const compute = folding<[sum: number, count: number]>(
    (state, value) => [add(state?.[0] ?? null, value), (state?.[1] ?? 0) + 1],
    (state) => state && Number(state[0]) / state[1],
  );
  return { takes, gives: 'double', compute };
}

/** Which tuple's value each of these gives. It may lie outside the bag. */
export const PICKS: Record<string, (index: number, frame: Frame, size: number, distance: number) => number> = {
  first_value: firstInFrame,
  last_value: lastInFrame,
  lead: (index, _frame, _size, distance) => index + distance,
  lag: (index, _frame, _size, distance) => index - distance,
};

function ranks(ties: readonly Datum[], next: (index: number, last: number) => number): number[] {
  let rank = 0;
  return ties.map((tie, index) => {
    if (index === 0 || tie !== ties[index - 1]) rank = next(index, rank);
    return rank;
  });
}

const withGaps = (ties: readonly Datum[]): number[] => ranks(ties, (index) => index + 1);

export const RANKINGS: Record<string, WindowFunction> = {
  rank: { gives: 'int', compute: withGaps },
  dense_rank: { gives: 'int', compute: (ties) => ranks(ties, (_, last) => last + 1) },
  percent_rank: { gives: 'double', compute: (ties) => withGaps(ties).map((rank) => (rank - 1) / (ties.length - 1)) },
};

/** As in piggybank, `cume_dist` takes no notice of ties. */
export const NUMBERINGS: Record<string, WindowFunction> = {
  row_number: { gives: 'int', compute: (values) => values.map((_, index) => index + 1) },
  cume_dist: { gives: 'double', compute: (values) => values.map((_, index) => (index + 1) / values.length) },
};

export function tiles(count: number): WindowFunction {
  return {
    gives: 'int',
    compute: (values) =>
      values.map((_, index) => Math.floor((index * Math.min(count, values.length)) / values.length) + 1),
  };
}
