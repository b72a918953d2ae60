import type { Columns } from '../../data/columns.ts';
import { columnsOfHits } from '../../data/hits-schema.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { DUCKDB, type Engine, engines, pigpipe } from '../contestants.ts';
import type { HitsJob } from '../hits-races.ts';
import { loadTsv, scriptJob } from '../pig-script.ts';
import type { Conditions, Lineup } from '../race.ts';
import { readSortedTsv, readTsv } from '../sql.ts';

export const order: HitsJob = {
  name: 'order by a string and two numbers, all columns out',
  targets: { timeRatio: 0.7, isLeaner: true },
  prepare: (input, conditions) => lineUp(input, conditions, [], (peers) => peers),
};

export const orderWithSpill: HitsJob = {
  name: 'the same order with `--memory 128MB` (DuckDB given 256 MB)',
  targets: { timeRatio: 0.8, isLeaner: true, peakMegabytes: 128 + 150 },
  // Polars has no memory limit.
  prepare: (input, conditions) =>
    lineUp(input, conditions, ['--memory', '128MB'], (peers) =>
      peers.filter(({ name }) => name === DUCKDB).map((peer) => ({ ...peer, arguments: [...peer.arguments, '256MB'] })),
    ),
};

function lineUp(
  input: string,
  { scratchDirectory }: Conditions,
  flags: readonly string[],
  choosePeers: (all: Engine[]) => Engine[],
): Lineup {
  const statements = `hits = ${loadTsv(input, columnsOfHits(input))};\nresult = ORDER hits BY url, ms DESC, ts;`;
  const { commandLine, output } = scriptJob(statements, scratchDirectory);
  const peers = choosePeers(engines('order', [input], output));
  return {
    ours: pigpipe([...commandLine, ...flags], { output }),
    peers,
    // The peers' sorts are not stable, so only the keys must come in the same order.
    async check() {
      await checkSameRows(output, peers, (path) => readKeys(path, columnsOfHits(input)));
      await checkSameRows(output, peers, (path) => readSortedTsv(path, columnsOfHits(input)));
    },
  };
}

function readKeys(path: string, columns: Columns): string {
  return `(SELECT url, ms, ts FROM ${readTsv(path, columns, { header: false })})`;
}
