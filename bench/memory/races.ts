import { cachedFile } from '../data/cache.ts';
import { EVENTS_COLUMNS, events, HOT_ACCOUNT } from '../data/events.ts';
import { pigpipe } from '../races/contestants.ts';
import { loadTsv, scriptJob } from '../races/pig-script.ts';
import type { Conditions, Lineup, Race } from '../races/race.ts';
import { checkOutput } from './check-output.ts';
import { aggregates, distinct, distinctCount, groupWithBags, type Job, join, order, topOfGroup } from './jobs.ts';

/** What the process may take beyond its budget. */
const ALLOWANCE_MEGABYTES = 150;
const RUN_FAILED = 1;

const EVEN_JOBS = [order, groupWithBags, aggregates, distinct, join('join', ['events', 'accounts'])];
const HOT_KEY_JOBS = [
  order,
  aggregates,
  distinctCount,
  topOfGroup,
  distinct,
  join('join, on the left', ['events', 'accounts']),
  join('join, on the right', ['accounts', 'events']),
];

/** Ten million for the rows of the default budget. */
export function accountCountOf(rowCount: number): number {
  return Math.ceil((rowCount * 25) / 32);
}

export function memoryRaces(budgetMegabytes: number): Race[] {
  const race = (name: string, job: Job, hasHotKey: boolean): Race => ({
    name,
    targets: { peakMegabytes: budgetMegabytes + ALLOWANCE_MEGABYTES },
    prepare: (conditions) => lineUp(job, conditions, { hasHotKey, memory: `${budgetMegabytes}MB` }),
  });
  return [
    ...EVEN_JOBS.map((job) => race(job.name, job, false)),
    ...HOT_KEY_JOBS.map((job) => race(`one hot key: ${job.name}`, job, true)),
    refusingHotKey(race('one hot key: its bag is refused by name', groupWithBags, true)),
  ];
}

function lineUp(
  job: Job,
  { rowCount, scratchDirectory }: Conditions,
  { hasHotKey, memory }: { hasHotKey: boolean; memory: string },
): Lineup {
  const accountCount = accountCountOf(rowCount);
  const inputs = {
    events: cachedFile(events(accountCount, { hasHotKey }), rowCount),
    accounts: cachedFile(events(accountCount, { hasHotKey: false }), accountCount),
  };
  const loads = Object.entries(inputs).map(([alias, path]) => `${alias} = ${loadTsv(path, EVENTS_COLUMNS)};\n`);
  const { commandLine, output } = scriptJob(loads.join('') + job.statements, scratchDirectory);
  return {
    ours: pigpipe([...commandLine, '--memory', memory, '--threads', '2'], { output }),
    peers: [],
    check: () => checkOutput(job, { ...inputs, result: output }),
  };
}

function refusingHotKey(race: Race): Race {
  return {
    ...race,
    prepare: (conditions) => ({
      ours: { ...race.prepare(conditions).ours, output: undefined, status: RUN_FAILED },
      peers: [],
      check({ stderr }) {
        if (!stderr.includes(HOT_ACCOUNT)) throw new Error(`The error does not name ${HOT_ACCOUNT}:\n${stderr}`);
      },
    }),
  };
}
