import { existsSync } from 'node:fs';
import { compileEntries } from './compile-entries.ts';
import { CLI_PATH } from './contestants.ts';
import { describeHardware, describeVersions } from './environment.ts';
import { RACES } from './jobs/index.ts';
import { parseOptions } from './options.ts';
import { resultsTable } from './results-table.ts';
import { type Result, runRace } from './run-race.ts';

async function main(): Promise<void> {
  const { only, rowCount, runCount } = parseOptions();
  const races = RACES.filter((race) => only.test(race.name));
  if (races.length === 0) {
    throw new Error(`No race matches ${only}. The races are: ${RACES.map((race) => race.name).join('; ')}.`);
  }
  if (!existsSync(CLI_PATH)) throw new Error(`${CLI_PATH} does not exist. Build pigpipe first.`);
  await compileEntries();

  const results: Result[] = [];
  for (const race of races) {
    console.error(`Running: ${race.name}`);
    // One failure should not cost the minutes spent on the other races.
    await runRace(race, rowCount, runCount).then((result) => results.push(result), reportFailure);
  }
  if (results.length === 0) return;
  console.log(`${resultsTable(results)}\n`);
  console.log(
    `${rowCount.toLocaleString('en-US')} rows; median time and highest memory of ${runCount} alternating runs.`,
  );
  console.log(`${describeVersions()}.\n${describeHardware()}.`);
}

function reportFailure(error: unknown): void {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}

await main().catch(reportFailure);
