import type { Columns } from '../../data/columns.ts';
import type { HitsJob } from '../hits-races.ts';
import { scriptOverHits } from '../lineups.ts';
import { readSortedTsv } from '../sql.ts';

const STATEMENTS = `
pages = GROUP hits BY url;
result = FOREACH pages GENERATE group, COUNT_STAR(hits), SUM(hits.bytes), AVG(hits.ms);`;
const OUTPUT_COLUMNS: Columns = [
  ['url', 'chararray'],
  ['hits', 'long'],
  ['bytes', 'long'],
  ['ms', 'double'],
];

export const group: HitsJob = {
  name: 'group by a string of many values, three aggregates',
  targets: { timeRatio: 0.9, isLeaner: true },
  prepare: scriptOverHits('group', STATEMENTS, readPages, ['ms']),
};

// To Polars, the sum of nothing but nulls is 0.
function readPages(path: string): string {
  return `(SELECT * REPLACE (nullif(bytes, 0) AS bytes) FROM ${readSortedTsv(path, OUTPUT_COLUMNS)})`;
}
