import type { Race } from '../race.ts';
import { accessLogToParquet } from './access-log-to-parquet.ts';
import { threeParquetColumns, twoParquetColumns } from './aggregate-parquet.ts';
import { csvToParquet } from './csv-to-parquet.ts';
import { distinctCount } from './distinct-count.ts';
import { filterAndProject } from './filter-and-project.ts';
import { group } from './group.ts';
import { joinWithTable } from './join.ts';
import { jsonToParquet, nestedJsonToParquet } from './json-to-parquet.ts';
import { memoryAtScale } from './memory-at-scale.ts';
import { order, orderWithSpill } from './order.ts';
import { startUp } from './start-up.ts';
import { textToParquet } from './text-to-parquet.ts';

// Start-up goes first: checking large outputs grows the harness, and a large process is slow to fork.
export const RACES: readonly Race[] = [
  startUp,
  textToParquet,
  csvToParquet,
  accessLogToParquet,
  jsonToParquet,
  nestedJsonToParquet,
  filterAndProject,
  group,
  joinWithTable,
  distinctCount,
  order,
  orderWithSpill,
  threeParquetColumns,
  twoParquetColumns,
  memoryAtScale,
];
