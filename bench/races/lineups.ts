// The line-ups that several races have in common.
import { join } from 'node:path';
import { columnsOfHits } from '../data/hits-schema.ts';
import { checkSameRows } from './checks/same-rows.ts';
import { engines, pigpipe } from './contestants.ts';
import type { HitsJob } from './hits-races.ts';
import { loadTsv, scriptJob } from './pig-script.ts';
import type { Conditions, Lineup } from './race.ts';
import { quote } from './sql.ts';

/** How an output is read to be compared. */
type Read = (path: string) => string;

interface Conversion {
  /** The name of the peers' script. */
  readonly job: string;
  readonly flags?: readonly string[];
  readonly read?: Read;
}

export function toParquet(input: string, { scratchDirectory }: Conditions, conversion: Conversion): Lineup {
  const { job, flags = [], read = (path) => `read_parquet(${quote(path)})` } = conversion;
  const output = join(scratchDirectory, 'out.parquet');
  const peers = engines(job, [input], output);
  return {
    ours: pigpipe(['convert', input, output, ...flags], { output }),
    peers,
    check: () => checkSameRows(output, peers, read),
  };
}

/** The statements make `result` from `hits`. The columns named in `inexact` may differ by rounding. */
export function scriptOverHits(job: string, statements: string, read: Read, inexact?: string[]): HitsJob['prepare'] {
  return (input, { scratchDirectory }) => {
    const script = `hits = ${loadTsv(input, columnsOfHits(input))};${statements}`;
    const { commandLine, output } = scriptJob(script, scratchDirectory);
    const peers = engines(job, [input], output);
    return { ours: pigpipe(commandLine, { output }), peers, check: () => checkSameRows(output, peers, read, inexact) };
  };
}
