import { basename } from 'node:path';
import { type Columns, schemaText } from './columns.ts';

export const HITS_COLUMNS: Columns = [
  ['ts', 'long'],
  ['ip', 'chararray'],
  ['visitor', 'int'],
  ['method', 'chararray'],
  ['url', 'chararray'],
  ['status', 'int'],
  ['bytes', 'long'],
  ['ms', 'double'],
  ['revenue', 'double'],
  ['city', 'chararray'],
  ['agent', 'chararray'],
];

export const HITS_SCHEMA: string = schemaText(HITS_COLUMNS);

export const WIDE_GROUP_COUNT = 6;

/** The columns that the jobs read have the same names as in `HITS_COLUMNS`. */
export const WIDE_HITS_COLUMNS: Columns = [
  ['session', 'chararray'],
  ['url', 'chararray'],
  ...Array.from(
    { length: WIDE_GROUP_COUNT },
    (_, index): Columns => [
      [`count${index}`, 'int'],
      [`id${index}`, 'long'],
      [`price${index}`, 'double'],
      [`label${index}`, 'chararray'],
    ],
  ).flat(),
  ['city', 'chararray'],
  ['bytes', 'long'],
  ['method', 'chararray'],
  ['visitor', 'int'],
  ['ms', 'double'],
  ['ts', 'long'],
];

export function columnsOfHits(path: string): Columns {
  return basename(path).startsWith('wide-') ? WIDE_HITS_COLUMNS : HITS_COLUMNS;
}
