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
