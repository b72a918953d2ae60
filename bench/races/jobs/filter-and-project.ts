import { join } from 'node:path';
import { cachedFile } from '../../data/cache.ts';
import type { Columns } from '../../data/columns.ts';
import { hits } from '../../data/hits.ts';
import { HITS_SCHEMA } from '../../data/hits-schema.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, pigpipe } from '../contestants.ts';
import type { Race } from '../race.ts';
import { readTsv } from '../sql.ts';

const SCRIPT = "filter by ms > 900.0 and method == 'GET'; foreach generate ts, url, ms, city";
const OUTPUT_COLUMNS: Columns = [
  ['ts', 'long'],
  ['url', 'chararray'],
  ['ms', 'double'],
  ['city', 'chararray'],
];

export const filterAndProject: Race = {
  name: 'filter and project, text to text',
  targets: { timeRatio: 1, peakMegabytes: 200 },
  prepare({ rowCount, scratchDirectory }) {
    const input = cachedFile(hits, rowCount);
    const output = join(scratchDirectory, 'out.tsv');
    const peers = engines('filter-and-project', [input], output);
    return {
      ours: pigpipe(['pipe', SCRIPT, input, '--schema', HITS_SCHEMA, '--to', 'tsv', '-o', output], { output }),
      peers,
      // Parsed values, not bytes: pigpipe prints doubles as Java does.
      check: () => checkSameRows(output, peers, (path) => readTsv(path, OUTPUT_COLUMNS, { header: true })),
    };
  },
};
