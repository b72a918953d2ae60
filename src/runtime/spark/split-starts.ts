// A split guesses that its first line starts a record. The split before it says whether that was so.
import type { Outcome, Share } from './program.ts';
import type { Round, Session } from './session.ts';
import type { RoutedStage } from './stages.ts';

/** Runs a round. If a task began inside a record, finds the true starts and runs the round again. */
export async function runFromTrueStarts(
  session: Session,
  guessed: readonly RoutedStage[],
  partitionCount: number,
): Promise<Round> {
  const guesses = guessed.flatMap(({ shares }) => shares);
  const staged = (shares: readonly (Share | undefined)[]): RoutedStage[] => {
    const left = [...shares];
    return guessed.map((stage) => ({
      ...stage,
      shares: left.splice(0, stage.shares.length).filter((share) => share !== undefined),
    }));
  };
  for (let shares = guesses; ; ) {
    const round = await session.run(staged(shares), partitionCount);
    const outcomes = [...round.outcomes];
    let moved = movedShares(guesses, shares, outcomes);
    if (!moved.some(Boolean)) return round;
    // A start that moves may move the next. These rounds only read, and only the splits in doubt.
    do {
      const probes = staged(moved).map((stage): RoutedStage => ({ ...stage, steps: [], route: { kind: 'count' } }));
      const found = [...(await session.run(probes, 0)).outcomes];
      for (const [task, share] of moved.entries()) if (share) outcomes[task] = found.shift() as Outcome;
      shares = shares.map((share, task) => moved[task] ?? share);
      moved = movedShares(guesses, shares, outcomes);
    } while (moved.some(Boolean));
  }
}

/** For each task, the share that it should have had, if that is another. */
function movedShares(
  guesses: readonly Share[],
  shares: readonly Share[],
  outcomes: readonly Outcome[],
): (Share | undefined)[] {
  /** Undefined after a task that stopped early. It failed or met a limit, so the rest of its file does not count. */
  let overranTo: number | undefined = 0;
  return guesses.map(({ splits: [split] = [] }, task) => {
    if (!split) return undefined;
    if (split.start === 0) overranTo = 0;
    if (overranTo === undefined) return undefined;
    const start = Math.max(split.start, overranTo);
    const isRight = start === shares[task].splits?.[0].start;
    const { isReadWhole, reading } = outcomes[task];
    overranTo = isRight && !isReadWhole ? undefined : Math.max(overranTo, reading.overranTo);
    return isRight ? undefined : { splits: [{ ...split, start, end: Math.max(split.end, start) }] };
  });
}
