import { mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE_DIRECTORY } from '../data/cache.ts';
import type { Options } from './options.ts';
import type { Contestant, Lineup, Race, Run } from './race.ts';
import { deleteOutput, runProcess } from './run-process.ts';
import { timePig } from './time-pig.ts';

export interface Score {
  readonly name: string;
  /** The median of the runs. */
  readonly seconds: number;
  /** The highest of the runs. */
  readonly peakBytes: number;
  readonly outputBytes: number;
}

export interface Result {
  readonly race: Race;
  readonly ours: Score;
  readonly peers: readonly Score[];
  readonly pigSeconds?: number;
}

export async function runRace(race: Race, { rowCount, runCount, pig }: Options): Promise<Result> {
  // A fixed name, so that the next race clears whatever an interrupted one left.
  const scratchDirectory = join(CACHE_DIRECTORY, 'scratch');
  rmSync(scratchDirectory, { recursive: true, force: true });
  mkdirSync(scratchDirectory, { recursive: true });
  try {
    const lineup = race.prepare({ rowCount, scratchDirectory });
    const [ours, ...peers] = await checkThenTime(lineup, Math.ceil(runCount * (race.runMultiplier ?? 1)));
    return { race, ours, peers, pigSeconds: pig ? timePig(pig, lineup.ours) : undefined };
  } finally {
    rmSync(scratchDirectory, { recursive: true, force: true });
  }
}

async function checkThenTime({ ours, peers, check }: Lineup, runCount: number): Promise<Score[]> {
  const contestants = [ours, ...peers];
  // These runs also warm the page cache.
  const checkedRuns = contestants.map(runProcess);
  await check(checkedRuns[0]);
  const sizes = contestants.map(({ output }) => (output === undefined ? 0 : statSync(output).size));
  contestants.forEach(deleteOutput);

  const runs = peers.length > 0 ? alternate(contestants, runCount) : [checkedRuns];
  return contestants.map(({ name }, index) => ({
    name,
    seconds: median(runs[index].map((run) => run.seconds)),
    peakBytes: Math.max(...runs[index].map((run) => run.peakBytes)),
    outputBytes: sizes[index],
  }));
}

/** Taking turns spreads any drift in the machine's speed over all the contestants. */
function alternate(contestants: readonly Contestant[], runCount: number): Run[][] {
  const runs = contestants.map((): Run[] => []);
  for (let round = 0; round < runCount; round++) {
    for (const [index, contestant] of contestants.entries()) {
      runs[index].push(runProcess(contestant));
      deleteOutput(contestant);
    }
  }
  return runs;
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
