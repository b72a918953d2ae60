import { type OptionTypes, oneOf, wholeNumber } from '../option-types.ts';

export interface ParquetSourceOptions {
  /** The unit of INT96 timestamps. Nanoseconds, the default, reach only from 1677 to 2262. */
  readonly int96Unit?: 'ms' | 'us' | 'ns';
}

export interface ParquetSinkOptions {
  /** Snappy by default. */
  readonly compression?: 'snappy' | 'gzip' | 'zstd' | 'none';
  /** The number of rows in each row group but the last. By default, a row group ends where it suits the job. */
  readonly rowGroupSize?: number;
}

export interface ParquetOptions extends ParquetSourceOptions, ParquetSinkOptions {}

export const PARQUET_SOURCE_OPTIONS: OptionTypes<ParquetSourceOptions> = { int96Unit: oneOf('ms', 'us', 'ns') };

export const PARQUET_SINK_OPTIONS: OptionTypes<ParquetSinkOptions> = {
  compression: oneOf('snappy', 'gzip', 'zstd', 'none'),
  rowGroupSize: wholeNumber(1),
};
