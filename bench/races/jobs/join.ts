import { cachedFile } from '../../data/cache.ts';
import type { Columns } from '../../data/columns.ts';
import { columnsOfHits } from '../../data/hits-schema.ts';
import { VISITOR_COUNT, VISITORS_COLUMNS, visitors } from '../../data/visitors.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, pigpipe } from '../contestants.ts';
import type { HitsJob } from '../hits-races.ts';
import { loadTsv, scriptJob } from '../pig-script.ts';
import { readSortedTsv } from '../sql.ts';

const OUTPUT_COLUMNS: Columns = [
  ['ts', 'long'],
  ['url', 'chararray'],
  ['name', 'chararray'],
  ['country', 'chararray'],
];

export const joinWithTable: HitsJob = {
  name: 'join with a 300,000-row table, text out',
  targets: { timeRatio: 0.9, isLeaner: true },
  prepare(input, { scratchDirectory }) {
    const table = cachedFile(visitors, VISITOR_COUNT);
    const statements = `
      hits = ${loadTsv(input, columnsOfHits(input))};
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
