import { quote } from '../sql.ts';
import { query } from './query.ts';

/** Throws unless the Parquet column is declared as a timestamp in milliseconds, adjusted to UTC. */
export async function checkUtcMilliseconds(path: string, column: string): Promise<void> {
  const [field] = await query(`SELECT logical_type FROM parquet_schema(${quote(path)}) WHERE name = ${quote(column)}`);
  const logicalType = String(field?.logical_type);
  if (!/isAdjustedToUTC=1.*MILLIS=MilliSeconds/.test(logicalType)) {
    throw new Error(`"${column}" should be a UTC timestamp in milliseconds, but its logical type is ${logicalType}.`);
  }
}
