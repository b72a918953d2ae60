export type PigType = 'int' | 'long' | 'double' | 'chararray';

export const HITS_COLUMNS: readonly (readonly [name: string, type: PigType])[] = [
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

export const HITS_SCHEMA: string = HITS_COLUMNS.map(([name, type]) => `${name}:${type}`).join(', ');
