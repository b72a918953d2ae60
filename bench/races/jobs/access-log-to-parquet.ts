import { join } from 'node:path';
import { accessLog } from '../../data/access-log.ts';
import { cachedFile } from '../../data/cache.ts';
import { checkSameRows } from '../checks/same-rows.ts';
import { checkUtcMilliseconds } from '../checks/utc-milliseconds.ts';
import { engines, pigpipe } from '../contestants.ts';
import type { Race } from '../race.ts';
import { quote } from '../sql.ts';

export const accessLogToParquet: Race = {
  name: 'access log to Parquet',
  targets: { timeRatio: 0.6, isLeaner: true },
  prepare({ rowCount, scratchDirectory }) {
    const input = cachedFile(accessLog, rowCount);
    const output = join(scratchDirectory, 'out.parquet');
    const peers = engines('access-log-to-parquet', [input], output);
    return {
      ours: pigpipe(['convert', input, output], { output }),
      peers,
      async check() {
        await checkUtcMilliseconds(output, 'time');
        await checkSameRows(output, peers, readWithInstants);
      },
    };
  },
};

// The writers declare different timestamp types for the same instants.
function readWithInstants(path: string): string {
  return `(SELECT * REPLACE (epoch_ms(time) AS time) FROM read_parquet(${quote(path)}))`;
}
