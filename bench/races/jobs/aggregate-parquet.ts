import { execFileSync } from 'node:child_process';
import { existsSync, renameSync } from 'node:fs';
import type { Columns } from '../../data/columns.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, peerScript, pigpipe } from '../contestants.ts';
import type { HitsJob } from '../hits-races.ts';
import { loadParquet, scriptJob } from '../pig-script.ts';
import { readSortedTsv } from '../sql.ts';

export const threeParquetColumns: HitsJob = {
  name: 'aggregate over three columns of a Parquet file',
  targets: { timeRatio: 1.3 },
  prepare: aggregate(
    'three-parquet-columns',
    'result = FOREACH (GROUP hits BY city) GENERATE group, COUNT_STAR(hits), SUM(hits.bytes), AVG(hits.ms);',
    [
      ['city', 'chararray'],
      ['hits', 'long'],
      ['bytes', 'long'],
      ['ms', 'double'],
    ],
  ),
};

export const twoParquetColumns: HitsJob = {
  name: 'aggregate over two columns of a Parquet file',
  targets: { timeRatio: 2 },
  prepare: aggregate('two-parquet-columns', 'result = FOREACH (GROUP hits BY status) GENERATE group, AVG(hits.ms);', [
    ['status', 'int'],
    ['ms', 'double'],
  ]),
};

function aggregate(job: string, statements: string, outputColumns: Columns): HitsJob['prepare'] {
  return (text, { scratchDirectory }) => {
    const input = asParquet(text);
    const { commandLine, output } = scriptJob(`hits = ${loadParquet(input)};\n${statements}`, scratchDirectory);
    const peers = engines(job, [input], output);
    return {
      ours: pigpipe(commandLine, { output }),
      peers,
      check: () => checkSameRows(output, peers, (path) => readSortedTsv(path, outputColumns), ['ms']),
    };
  };
}

/** Written by DuckDB, so that its layout owes nothing to our own writer. */
function asParquet(text: string): string {
  const path = text.replace(/\.tsv$/, '.parquet');
  if (existsSync(path)) return path;
  execFileSync(process.execPath, [peerScript('duckdb/text-to-parquet'), text, `${path}.partial`]);
  renameSync(`${path}.partial`, path);
  return path;
}
