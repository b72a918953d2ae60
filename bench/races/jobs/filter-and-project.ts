import { join } from 'node:path';
import { type Columns, schemaText } from '../../data/columns.ts';
import { columnsOfHits } from '../../data/hits-schema.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, pigpipe } from '../contestants.ts';
import type { HitsJob } from '../hits-races.ts';
import { readTsv } from '../sql.ts';

const SCRIPT = "filter by ms > 900.0 and method == 'GET'; foreach generate ts, url, ms, city";
const OUTPUT_COLUMNS: Columns = [
  ['ts', 'long'],
  ['url', 'chararray'],
  ['ms', 'double'],
  ['city', 'chararray'],
];

export const filterAndProject: HitsJob = {
  name: 'filter and project, text to text',
  targets: { timeRatio: 0.8, isLeaner: true },
  prepare(input, { scratchDirectory }) {
    const output = join(scratchDirectory, 'out.tsv');
    const peers = engines('filter-and-project', [input], output);
    return {
      ours: pigpipe(
        ['pipe', SCRIPT, input, '--schema', schemaText(columnsOfHits(input)), '--to', 'tsv', '-o', output],
        { output },
      ),
      peers,
      // Parsed values, not bytes: pigpipe prints doubles as Java does.
      check: () => checkSameRows(output, peers, (path) => readTsv(path, OUTPUT_COLUMNS, { header: true })),
    };
  },
};
