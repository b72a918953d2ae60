import { cachedFile } from '../../data/cache.ts';
import type { Columns } from '../../data/columns.ts';
import { hits } from '../../data/hits.ts';
import { HITS_COLUMNS } from '../../data/hits-schema.ts';
import { VISITOR_COUNT, VISITORS_COLUMNS, visitors } from '../../data/visitors.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, pigpipe } from '../contestants.ts';
import { loadTsv, scriptJob } from '../pig-script.ts';
import type { Race } from '../race.ts';
import { readSortedTsv } from '../sql.ts';

const OUTPUT_COLUMNS: Columns = [
  ['ts', 'long'],
  ['url', 'chararray'],
  ['name', 'chararray'],
  ['country', 'chararray'],
];

export const joinWithTable: Race = {
  name: 'join with a 300,000-row table, text out',
  targets: { timeRatio: 1.5 },
  prepare({ rowCount, scratchDirectory }) {
    const [input, table] = [cachedFile(hits, rowCount), cachedFile(visitors, VISITOR_COUNT)];
    const statements = `
      hits = ${loadTsv(input, HITS_COLUMNS)};
      visitors = ${loadTsv(table, VISITORS_COLUMNS)};
      joined = JOIN hits BY visitor, visitors BY id;
      result = FOREACH joined GENERATE ts, url, name, country;`;
    const { commandLine, output } = scriptJob(statements, scratchDirectory);
    const peers = engines('join', [input, table], output);
    return {
      ours: pigpipe(commandLine, { output }),
      peers,
      check: () => checkSameRows(output, peers, (path) => readSortedTsv(path, OUTPUT_COLUMNS)),
    };
  },
};
