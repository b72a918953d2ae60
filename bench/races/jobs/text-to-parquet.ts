import { join } from 'node:path';
import { cachedFile } from '../../data/cache.ts';
import { hits } from '../../data/hits.ts';
import { HITS_SCHEMA } from '../../data/hits-schema.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { engines, pigpipe } from '../contestants.ts';
import type { Race } from '../race.ts';
import { quote } from '../sql.ts';

export const textToParquet: Race = {
  name: 'delimited text to Parquet',
  targets: { timeRatio: 1, sizeRatio: 1.15, peakMegabytes: 250 },
  prepare({ rowCount, scratchDirectory }) {
    const input = cachedFile(hits, rowCount);
    const output = join(scratchDirectory, 'out.parquet');
    const peers = engines('text-to-parquet', [input], output);
    return {
      ours: pigpipe(['convert', input, output, '--schema', HITS_SCHEMA], { output }),
      peers,
      check: () => checkSameRows(output, peers, (path) => `read_parquet(${quote(path)})`),
    };
  },
};
