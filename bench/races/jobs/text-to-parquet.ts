import { schemaText } from '../../data/columns.ts';
import { columnsOfHits } from '../../data/hits-schema.ts';
import type { HitsJob } from '../hits-races.ts';
import { toParquet } from '../lineups.ts';

export const textToParquet: HitsJob = {
  name: 'delimited text to Parquet',
  targets: { timeRatio: 0.6, isLeaner: true, sizeRatio: 1.15 },
  prepare: (input, conditions) =>
    toParquet(input, conditions, { job: 'text-to-parquet', flags: ['--schema', schemaText(columnsOfHits(input))] }),
};
