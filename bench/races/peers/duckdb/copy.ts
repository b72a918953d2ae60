import { DuckDBInstance } from '@duckdb/node-api';
import { quote } from '../../sql.ts';

export const SNAPPY_PARQUET = 'FORMAT parquet, COMPRESSION snappy';

export async function copy(select: string, output: string, options: string): Promise<void> {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  await connection.run(`COPY (${select}) TO ${quote(output)} (${options})`);
}
