import { type Column, validityOf } from '../../columns/column.ts';
import { appendVarint } from '../../formats/parquet/thrift.ts';

/** What a data page has before its values. */
export interface Levels {
  /** One for each value, null or not, and for each null or empty list above them. */
  readonly count: number;
  readonly bytes: Uint8Array;
}

/**
 * The definition levels of a flat column, with their length in front, as a version 1 data page has them. With one bit
 * a level, a bit-packed run is Arrow's validity bitmap as it stands.
 */
export function definitionLevels(column: Column): Levels {
  const validity = validityOf(column);
  const isUniform = !validity || column.nullCount === column.length;
  const run = isUniform ? [validity ? 0 : 1] : validity;
  const header: number[] = [];
  appendVarint(header, isUniform ? 2 * column.length : 2 * run.length + 1);

  const length = header.length + run.length;
  const levels = new Uint8Array(4 + length);
  levels.set([length, length >> 8, length >> 16, length >> 24, ...header]);
  levels.set(run, 4 + header.length);
  // The bits past the last row would make the file differ from run to run.
  if (!isUniform && column.length % 8 !== 0) levels[levels.length - 1] &= (1 << (column.length % 8)) - 1;
  return { count: column.length, bytes: levels };
}
