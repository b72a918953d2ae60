import { join } from 'node:path';
import { cachedFile } from '../../data/cache.ts';
import { deliveries } from '../../data/deliveries.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, pigpipe } from '../contestants.ts';
import type { Race } from '../race.ts';
import { quote } from '../sql.ts';

/** Everybody detects the header and the types. */
export const csvToParquet: Race = {
  name: 'quoted CSV to Parquet',
  targets: { timeRatio: 2, isLeaner: true },
  prepare({ rowCount, scratchDirectory }) {
    const input = cachedFile(deliveries, rowCount);
    const output = join(scratchDirectory, 'out.parquet');
    const peers = engines('csv-to-parquet', [input], output);
    return {
      ours: pigpipe(['convert', input, output], { output }),
      peers,
      check: () => checkSameRows(output, peers, (path) => `read_parquet(${quote(path)})`),
    };
  },
};
