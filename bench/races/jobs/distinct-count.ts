import type { Columns } from '../../data/columns.ts';
import type { HitsJob } from '../hits-races.ts';
import { scriptOverHits } from '../lineups.ts';
import { readSortedTsv } from '../sql.ts';

const STATEMENTS = `
cities = GROUP hits BY city;
result = FOREACH cities { visitors = DISTINCT hits.visitor; GENERATE group, COUNT(visitors); };`;
const OUTPUT_COLUMNS: Columns = [
  ['city', 'chararray'],
  ['visitors', 'long'],
];

export const distinctCount: HitsJob = {
  name: 'distinct count per group',
  targets: { timeRatio: 1, isLeaner: true },
  prepare: scriptOverHits('distinct-count', STATEMENTS, (path) => readSortedTsv(path, OUTPUT_COLUMNS)),
};
