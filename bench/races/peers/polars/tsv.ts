import polars, { type DataType, type LazyDataFrame } from 'nodejs-polars';
import type { Columns, PigType } from '../../../data/columns.ts';
import { columnsOfHits } from '../../../data/hits-schema.ts';

const POLARS_TYPES: Readonly<Record<PigType, DataType>> = {
  int: polars.Int32,
  long: polars.Int64,
  double: polars.Float64,
  chararray: polars.Utf8,
};

export function scanTsv(path: string, columns: Columns): LazyDataFrame {
  const schema = Object.fromEntries(columns.map(([name, type]) => [name, POLARS_TYPES[type]]));
  // An undefined quote character overrides the default, and spares the scanner from looking for quotes.
  return polars.scanCSV(path, { hasHeader: false, sep: '\t', quoteChar: undefined, schema });
}

export function scanHits(path: string): LazyDataFrame {
  return scanTsv(path, columnsOfHits(path));
}

/** Writes text as PigStorage does: no header and no quoting. */
export async function sinkTsv(frame: LazyDataFrame, path: string, { maintainOrder = false } = {}): Promise<void> {
  const options = { separator: '\t', includeHeader: false, quoteStyle: 'never', maintainOrder } as const;
  await frame.sinkCSV(path, options).collect({ streaming: true });
}
