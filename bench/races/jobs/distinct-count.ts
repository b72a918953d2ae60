import { cachedFile } from '../../data/cache.ts';
import type { Columns } from '../../data/columns.ts';
import { hits } from '../../data/hits.ts';
import { HITS_COLUMNS } from '../../data/hits-schema.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, pigpipe } from '../contestants.ts';
import { loadTsv, scriptJob } from '../pig-script.ts';
import type { Race } from '../race.ts';
import { readSortedTsv } from '../sql.ts';

const STATEMENTS = `
cities = GROUP hits BY city;
result = FOREACH cities { visitors = DISTINCT hits.visitor; GENERATE group, COUNT(visitors); };`;
const OUTPUT_COLUMNS: Columns = [
  ['city', 'chararray'],
  ['visitors', 'long'],
];

export const distinctCount: Race = {
  name: 'distinct count per group',
  targets: { timeRatio: 1.5 },
  prepare({ rowCount, scratchDirectory }) {
    const input = cachedFile(hits, rowCount);
    const { commandLine, output } = scriptJob(`hits = ${loadTsv(input, HITS_COLUMNS)};${STATEMENTS}`, scratchDirectory);
    const peers = engines('distinct-count', [input], output);
    return {
      ours: pigpipe(commandLine, { output }),
      peers,
      check: () => checkSameRows(output, peers, (path) => readSortedTsv(path, OUTPUT_COLUMNS)),
    };
  },
};
