import { join } from 'node:path';
import { DuckDBInstance, type Json } from '@duckdb/node-api';
import { CACHE_DIRECTORY } from '../../data/cache.ts';

const SETTINGS = { memory_limit: '2GB', temp_directory: join(CACHE_DIRECTORY, 'check-spill') };

/** Each query has a database of its own, so that none holds memory or threads while a race is timed. */
export async function query(sql: string): Promise<Record<string, Json>[]> {
  const instance = await DuckDBInstance.create(':memory:', SETTINGS);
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
