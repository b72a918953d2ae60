import { DuckDBInstance, type Json } from '@duckdb/node-api';

/** Each query has a database of its own, so that none holds memory or threads while a race is timed. */
export async function query(sql: string): Promise<Record<string, Json>[]> {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  try {
    return (await connection.runAndReadAll(sql)).getRowObjectsJson();
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

export async function countRows(relation: string): Promise<number> {
  const [{ count }] = await query(`SELECT count(*) AS count FROM ${relation}`);
  return Number(count);
}
