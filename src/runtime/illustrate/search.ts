const FIRST_ROWS = 4;
const GROWTH = 8;
const MOST_ROWS = 131_072;
const MOST_TRIALS = 300;

/** The outcome of running a plan on some rows, each of which is known by a number. */
export interface Trial {
  readonly picks: readonly number[];
  readonly goals: readonly boolean[];
}

export interface Search<Outcome extends Trial> {
  /** The first `count` rows of every input, or as many as there are. */
  firstPicks(count: number): Promise<number[]>;
  attempt(picks: readonly number[]): Promise<Outcome>;
}

/** Reads on until the goals are met, as far as they can be, and then drops the rows that they do not need. */
export async function fewestRows<Outcome extends Trial>(search: Search<Outcome>): Promise<Outcome> {
  return shrink(await grow(search), search);
}

async function grow<Outcome extends Trial>({ firstPicks, attempt }: Search<Outcome>): Promise<Outcome> {
  const score = ({ goals }: Trial): number => goals.filter(Boolean).length;
  let latest = await attempt(await firstPicks(FIRST_ROWS));
  let best = latest;
  for (let count = FIRST_ROWS * GROWTH; count <= MOST_ROWS && best.goals.includes(false); count *= GROWTH) {
    const picks = await firstPicks(count);
    if (picks.length === latest.picks.length) break;
    latest = await attempt(picks);
    if (score(latest) > score(best)) best = latest;
  }
  return best;
}

/** Tries to do without ever shorter stretches of rows, the later ones first. */
async function shrink<Outcome extends Trial>(start: Outcome, { attempt }: Search<Outcome>): Promise<Outcome> {
  let best = start;
  let trials = 0;
  for (let length = 2 ** Math.floor(Math.log2(best.picks.length)); length >= 1; length /= 2) {
    for (let end = best.picks.length; end > 0 && trials++ < MOST_TRIALS; end -= length) {
      const trial = await attempt([...best.picks.slice(0, Math.max(0, end - length)), ...best.picks.slice(end)]);
      if (best.goals.every((isMet, goal) => !isMet || trial.goals[goal])) best = trial;
    }
  }
  return best;
}
