import type { Engine } from '../contestants.ts';
import { countRows, query } from './query.ts';

/**
 * Throws unless each peer's file has the same columns, types and rows as ours, in the same order.
 * `read` turns the path of an output into an SQL relation. The `inexact` columns may differ by the rounding of a sum.
 */
export async function checkSameRows(
  output: string,
  peers: readonly Engine[],
  read: (path: string) => string,
  inexact: readonly string[] = [],
): Promise<void> {
  const ours = read(output);
  const ourShape = await describeShape(ours);
  for (const peer of peers) {
    const theirs = read(peer.output);
    const theirShape = await describeShape(theirs);
    if (ourShape !== theirShape) throw new Error(`pigpipe wrote ${ourShape},\nbut ${peer.name} wrote ${theirShape}.`);
    const [difference] = await query(`
      SELECT ours, theirs FROM (FROM ${ours}) AS ours POSITIONAL JOIN (FROM ${theirs}) AS theirs
      WHERE ${rowsDiffer(await columnsOf(ours), inexact)} LIMIT 1`);
    if (difference) {
      const [ourRow, theirRow] = [difference.ours, difference.theirs].map((row) => JSON.stringify(row));
      throw new Error(`pigpipe wrote ${ourRow}\nwhere ${peer.name} wrote ${theirRow}.`);
    }
  }
}

function rowsDiffer(columns: readonly Column[], inexact: readonly string[]): string {
  const conditions = columns.map(({ name }) => {
    const [ours, theirs] = [`ours."${name}"`, `theirs."${name}"`];
    const differs = `${ours} IS DISTINCT FROM ${theirs}`;
    return inexact.includes(name) ? `coalesce(abs(${ours} - ${theirs}) > 1e-9 * abs(${theirs}), ${differs})` : differs;
  });
  return conditions.join(' OR ');
}

interface Column {
  readonly name: string;
  readonly type: string;
}

async function columnsOf(relation: string): Promise<Column[]> {
  const rows = await query(`DESCRIBE FROM ${relation}`);
  return rows.map((row) => ({ name: String(row.column_name), type: String(row.column_type) }));
}

async function describeShape(relation: string): Promise<string> {
  const rowCount = await countRows(relation);
  if (rowCount === 0) throw new Error(`No rows to compare in ${relation}.`);
  const columns = await columnsOf(relation);
  return `${rowCount} rows of (${columns.map(({ name, type }) => `${name} ${type}`).join(', ')})`;
}
