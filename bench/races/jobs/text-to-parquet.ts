import { join } from 'node:path';
import { schemaText } from '../../data/columns.ts';
import { columnsOfHits } from '../../data/hits-schema.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, pigpipe } from '../contestants.ts';
import type { HitsJob } from '../hits-races.ts';
import { quote } from '../sql.ts';

export const textToParquet: HitsJob = {
  name: 'delimited text to Parquet',
  targets: { timeRatio: 0.6, isLeaner: true, sizeRatio: 1.15 },
  prepare(input, { scratchDirectory }) {
    const output = join(scratchDirectory, 'out.parquet');
    const peers = engines('text-to-parquet', [input], output);
    return {
      ours: pigpipe(['convert', input, output, '--schema', schemaText(columnsOfHits(input))], { output }),
      peers,
      check: () => checkSameRows(output, peers, (path) => `read_parquet(${quote(path)})`),
    };
  },
};
