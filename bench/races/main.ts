import { writeFileSync } from 'node:fs';
import { chartOf } from './chart.ts';
import { DUCKDB } from './contestants.ts';
import { describeHardware, describeVersions, watchHost } from './environment.ts';
import { RACES } from './jobs/index.ts';
import { parseOptions } from './options.ts';
import { resultsTable } from './results-table.ts';
import { reportFailure, runRaces } from './run-races.ts';

async function main(): Promise<void> {
  const options = parseOptions();
  const describeHost = watchHost();
  const results = await runRaces(RACES, options);
  if (results.length === 0) return;
  console.log(`${resultsTable(results)}\n`);
  if (options.chart) {
    writeFileSync(options.chart, chartOf(results.filter(({ peers }) => peers.some(({ name }) => name === DUCKDB))));
  }
  const { rowCount, runCount } = options;
  console.log(
    `${rowCount.toLocaleString('en-US')} rows; median time and highest memory of ${runCount} alternating runs.`,
  );
  console.log(`${describeVersions()}.\n${describeHardware()}. ${describeHost()}`);
}

await main().catch(reportFailure);
