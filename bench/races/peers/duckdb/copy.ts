import { DuckDBInstance } from '@duckdb/node-api';
import { quote } from '../../sql.ts';

type Settings = Record<string, string>;

export const SNAPPY_PARQUET = 'FORMAT parquet, COMPRESSION snappy';
export const PLAIN_TSV = "FORMAT csv, DELIMITER '\t', QUOTE '', HEADER false";
/** Frees DuckDB from keeping an order that the job does not ask for. */
export const ANY_ORDER: Settings = { preserve_insertion_order: 'false' };

export async function copy(select: string, output: string, options: string, settings: Settings = {}): Promise<void> {
  const instance = await DuckDBInstance.create(':memory:', settings);
  const connection = await instance.connect();
  await connection.run(`COPY (${select}) TO ${quote(output)} (${options})`);
}
