import type { Columns } from '../../data/columns.ts';
import { columnsOfHits } from '../../data/hits-schema.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, pigpipe } from '../contestants.ts';
import type { HitsJob } from '../hits-races.ts';
import { loadTsv, scriptJob } from '../pig-script.ts';
import { readSortedTsv } from '../sql.ts';

const STATEMENTS = `
cities = GROUP hits BY city;
result = FOREACH cities { visitors = DISTINCT hits.visitor; GENERATE group, COUNT(visitors); };`;
const OUTPUT_COLUMNS: Columns = [
  ['city', 'chararray'],
  ['visitors', 'long'],
];

export const distinctCount: HitsJob = {
  name: 'distinct count per group',
  targets: { timeRatio: 1, isLeaner: true },
  prepare(input, { scratchDirectory }) {
    const { commandLine, output } = scriptJob(
      `hits = ${loadTsv(input, columnsOfHits(input))};${STATEMENTS}`,
      scratchDirectory,
    );
    const peers = engines('distinct-count', [input], output);
    return {
      ours: pigpipe(commandLine, { output }),
      peers,
      check: () => checkSameRows(output, peers, (path) => readSortedTsv(path, OUTPUT_COLUMNS)),
    };
  },
};
