import { cachedFile } from '../../data/cache.ts';
import type { DataSet } from '../../data/data-set.ts';
import { jsonHits } from '../../data/json-hits.ts';
import { orders } from '../../data/orders.ts';
import { toParquet } from '../lineups.ts';
import type { Race } from '../race.ts';
import { quote } from '../sql.ts';

export const jsonToParquet: Race = race('JSON Lines to Parquet', jsonHits, 'json-to-parquet', '*');

// The columns are named, because an inferred schema has them in the order in which their keys first come.
export const nestedJsonToParquet: Race = race(
  'nested JSON Lines to Parquet',
  orders,
  'nested-json-to-parquet',
  'id, customer, items, score, tags, note',
);

/** On half as many rows as the other races, since each is twice as long. */
function race(name: string, dataSet: DataSet, job: string, columns: string): Race {
  return {
    name,
    targets: { timeRatio: 0.8, isLeaner: true },
    prepare(conditions) {
      const read = (path: string): string => `(SELECT ${columns} FROM read_parquet(${quote(path)}))`;
      return toParquet(cachedFile(dataSet, Math.ceil(conditions.rowCount / 2)), conditions, { job, read });
    },
  };
}
