import { onHits, onWideHits } from '../hits-races.ts';
import type { Race } from '../race.ts';
import { accessLogToParquet } from './access-log-to-parquet.ts';
import { threeParquetColumns, twoParquetColumns } from './aggregate-parquet.ts';
import { csvToParquet } from './csv-to-parquet.ts';
import { distinctCount } from './distinct-count.ts';
import { filterAndProject } from './filter-and-project.ts';
import { group } from './group.ts';
import { joinWithTable } from './join.ts';
import { jsonToParquet, nestedJsonToParquet } from './json-to-parquet.ts';
import { order, orderWithSpill } from './order.ts';
import { scale } from './scale.ts';
import { startUp } from './start-up.ts';
import { textToParquet } from './text-to-parquet.ts';
import { againstOneThread } from './threads.ts';

const OVER_TEXT = [filterAndProject, group, joinWithTable, distinctCount, order, orderWithSpill];

// Start-up goes first: checking large outputs grows the harness, and a large process is slow to fork.
export const RACES: readonly Race[] = [
  startUp,
  onHits(textToParquet),
  csvToParquet,
  accessLogToParquet,
  jsonToParquet,
  nestedJsonToParquet,
  ...[...OVER_TEXT, threeParquetColumns, twoParquetColumns].map(onHits),
  ...[textToParquet, ...OVER_TEXT, threeParquetColumns].map(onWideHits),
  ...[onHits(textToParquet), accessLogToParquet, jsonToParquet, onHits(filterAndProject)].map((race) =>
    againstOneThread(race),
  ),
  againstOneThread(accessLogToParquet, 'stdin'),
  againstOneThread(accessLogToParquet, 'gzip'),
  scale,
];
