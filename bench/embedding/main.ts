import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { describeHardware } from '../races/environment.ts';
import { positiveInteger } from '../races/options.ts';
import { eventLoopTable } from './event-loop.ts';
import { growthTable } from './growth.ts';
import { liveInputTable } from './live-input.ts';

const { values } = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    job: { type: 'string', default: '' },
    rows: { type: 'string', default: '10000000' },
  },
});
const directory = mkdtempSync(join(tmpdir(), 'pigpipe-bench-'));
const tables = {
  live: liveInputTable,
  loop: () => eventLoopTable(positiveInteger('--rows', values.rows), directory, new RegExp(values.job, 'i')),
  growth: () => growthTable(directory),
};
try {
  for (const [name, measure] of Object.entries(tables)) {
    if (new RegExp(values.only, 'i').test(name)) console.log(`${await measure()}\n`);
  }
  console.log(`Node ${process.versions.node}, ${describeHardware()}.`);
} finally {
  rmSync(directory, { recursive: true });
}
