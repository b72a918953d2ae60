import { parseArgs } from 'node:util';
import { BYTES_PER_EVENT } from '../data/events.ts';
import { describeHardware } from '../races/environment.ts';
import { positiveInteger } from '../races/options.ts';
import { BYTES_PER_MEGABYTE, memoryTable } from '../races/results-table.ts';
import { reportFailure, runRaces } from '../races/run-races.ts';
import { accountCountOf, memoryRaces } from './races.ts';

const INPUT_OVER_BUDGET = 20;

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      only: { type: 'string', default: '' },
      budget: { type: 'string', default: '64' },
      rows: { type: 'string' },
    },
  });
  const budget = positiveInteger('--budget', values.budget);
  const rowCount = values.rows
    ? positiveInteger('--rows', values.rows)
    : (budget * BYTES_PER_MEGABYTE * INPUT_OVER_BUDGET) / BYTES_PER_EVENT;
  const results = await runRaces(memoryRaces(budget), { only: new RegExp(values.only, 'i'), rowCount, runCount: 1 });
  if (results.length === 0) return;
  console.log(`${memoryTable(results)}\n`);
  const [rows, keys] = [rowCount, accountCountOf(rowCount)].map((count) => count.toLocaleString('en-US'));
  console.log(`--memory ${budget}MB on two threads; ${rows} rows of some ${BYTES_PER_EVENT} bytes, with ${keys} keys.`);
  console.log(`Node ${process.versions.node}, ${describeHardware()}.`);
}

await main().catch(reportFailure);
