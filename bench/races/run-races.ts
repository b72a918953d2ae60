import { existsSync } from 'node:fs';
import { compileEntries } from './compile-entries.ts';
import { CLI_PATH } from './contestants.ts';
import type { Options } from './options.ts';
import type { Race } from './race.ts';
import { type Result, runRace } from './run-race.ts';

/** Runs the races that the options pick, and gives the results of those that did not fail. */
export async function runRaces(races: readonly Race[], options: Options): Promise<Result[]> {
  const { only } = options;
  const picked = races.filter((race) => only.test(race.name));
  if (picked.length === 0) {
    throw new Error(`No job matches ${only}. The jobs are: ${races.map((race) => race.name).join('; ')}.`);
  }
  if (!existsSync(CLI_PATH)) throw new Error(`${CLI_PATH} does not exist. Build pigpipe first.`);
  await compileEntries();

  const results: Result[] = [];
  for (const race of picked) {
    console.error(`Running: ${race.name}`);
    // One failure should not cost the minutes spent on the other races.
    await runRace(race, options).then((result) => results.push(result), reportFailure);
  }
  return results;
}

export function reportFailure(error: unknown): void {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
