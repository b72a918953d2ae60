import { cachedFile } from '../../data/cache.ts';
import { hits } from '../../data/hits.ts';
import { HITS_COLUMNS } from '../../data/hits-schema.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { DUCKDB, type Engine, engines, pigpipe } from '../contestants.ts';
import { loadTsv, scriptJob } from '../pig-script.ts';
import type { Conditions, Lineup, Race } from '../race.ts';
import { readSortedTsv, readTsv } from '../sql.ts';

export const order: Race = {
  name: 'order by a string and two numbers, all columns out',
  targets: { timeRatio: 1.5 },
  prepare: (conditions) => lineUp(conditions, [], (peers) => peers),
};

export const orderWithSpill: Race = {
  name: 'the same order with `--memory 128MB` (DuckDB given 256 MB)',
  targets: { timeRatio: 1.5, peakMegabytes: 128 + 150 },
  // Polars has no memory limit.
  prepare: (conditions) =>
    lineUp(conditions, ['--memory', '128MB'], (peers) =>
      peers.filter(({ name }) => name === DUCKDB).map((peer) => ({ ...peer, arguments: [...peer.arguments, '256MB'] })),
    ),
};

function lineUp(
  { rowCount, scratchDirectory }: Conditions,
  flags: readonly string[],
  choosePeers: (all: Engine[]) => Engine[],
): Lineup {
  const input = cachedFile(hits, rowCount);
  const statements = `hits = ${loadTsv(input, HITS_COLUMNS)};\nresult = ORDER hits BY url, ms DESC, ts;`;
  const { commandLine, output } = scriptJob(statements, scratchDirectory);
  const peers = choosePeers(engines('order', [input], output));
  return {
    ours: pigpipe([...commandLine, ...flags], { output }),
    peers,
    // The peers' sorts are not stable, so only the keys must come in the same order.
    async check() {
      await checkSameRows(output, peers, readKeys);
      await checkSameRows(output, peers, (path) => readSortedTsv(path, HITS_COLUMNS));
    },
  };
}

function readKeys(path: string): string {
  return `(SELECT url, ms, ts FROM ${readTsv(path, HITS_COLUMNS, { header: false })})`;
}
