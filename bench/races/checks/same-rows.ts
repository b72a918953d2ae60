import type { Engine } from '../contestants.ts';
import { countRows, query } from './query.ts';

/**
 * Throws unless each peer's file has the same columns, types and rows as ours, in the same order.
 * `read` turns the path of an output into an SQL relation.
 */
export async function checkSameRows(
  output: string,
  peers: readonly Engine[],
  read: (path: string) => string,
): Promise<void> {
  const ours = read(output);
  const ourShape = await describeShape(ours);
  for (const peer of peers) {
    const theirs = read(peer.output);
    const theirShape = await describeShape(theirs);
    if (ourShape !== theirShape) throw new Error(`pigpipe wrote ${ourShape},\nbut ${peer.name} wrote ${theirShape}.`);
    const [difference] = await query(`
      SELECT ours, theirs FROM (FROM ${ours}) AS ours POSITIONAL JOIN (FROM ${theirs}) AS theirs
      WHERE ours IS DISTINCT FROM theirs LIMIT 1`);
    if (difference) {
      const [ourRow, theirRow] = [difference.ours, difference.theirs].map((row) => JSON.stringify(row));
      throw new Error(`pigpipe wrote ${ourRow}\nwhere ${peer.name} wrote ${theirRow}.`);
    }
  }
}

async function describeShape(relation: string): Promise<string> {
  const rowCount = await countRows(relation);
  if (rowCount === 0) throw new Error(`No rows to compare in ${relation}.`);
  const columns = await query(`DESCRIBE FROM ${relation}`);
  return `${rowCount} rows of (${columns.map((column) => `${column.column_name} ${column.column_type}`).join(', ')})`;
}
