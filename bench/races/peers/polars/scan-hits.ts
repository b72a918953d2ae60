import polars, { type DataType, type LazyDataFrame } from 'nodejs-polars';
import { HITS_COLUMNS, type PigType } from '../../../data/hits-schema.ts';

const POLARS_TYPES: Readonly<Record<PigType, DataType>> = {
  int: polars.Int32,
  long: polars.Int64,
  double: polars.Float64,
  chararray: polars.Utf8,
};

export function scanHits(path: string): LazyDataFrame {
  const schema = Object.fromEntries(HITS_COLUMNS.map(([name, type]) => [name, POLARS_TYPES[type]]));
  // An undefined quote character overrides the default, and spares the scanner from looking for quotes.
  return polars.scanCSV(path, { hasHeader: false, sep: '\t', quoteChar: undefined, schema });
}
