import { cachedFile } from '../../data/cache.ts';
import { deliveries } from '../../data/deliveries.ts';
import { toParquet } from '../lineups.ts';
import type { Race } from '../race.ts';

/** Everybody detects the header and the types. */
export const csvToParquet: Race = {
  name: 'quoted CSV to Parquet',
  targets: { timeRatio: 2, isLeaner: true },
  prepare: (conditions) =>
    toParquet(cachedFile(deliveries, conditions.rowCount), conditions, { job: 'csv-to-parquet' }),
};
