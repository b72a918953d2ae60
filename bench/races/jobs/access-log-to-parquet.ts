import { accessLog } from '../../data/access-log.ts';
import { cachedFile } from '../../data/cache.ts';
import { checkUtcMilliseconds } from '../checks/utc-milliseconds.ts';
import { toParquet } from '../lineups.ts';
import type { Race } from '../race.ts';
import { quote } from '../sql.ts';

export const accessLogToParquet: Race = {
  name: 'access log to Parquet',
  targets: { timeRatio: 0.6, isLeaner: true },
  prepare(conditions) {
    const conversion = { job: 'access-log-to-parquet', read: readWithInstants };
    const lineup = toParquet(cachedFile(accessLog, conditions.rowCount), conditions, conversion);
    return {
      ...lineup,
      async check(run) {
        await checkUtcMilliseconds(lineup.ours.output as string, 'time');
        await lineup.check(run);
      },
    };
  },
};

// The writers declare different timestamp types for the same instants.
function readWithInstants(path: string): string {
  return `(SELECT * REPLACE (epoch_ms(time) AS time) FROM read_parquet(${quote(path)}))`;
}
