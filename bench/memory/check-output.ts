import type { Columns } from '../data/columns.ts';
import { EVENTS_COLUMNS } from '../data/events.ts';
import { query } from '../races/checks/query.ts';
import { readTsv } from '../races/sql.ts';
import type { Job } from './jobs.ts';

export type Paths = Readonly<Record<'events' | 'accounts' | 'result', string>>;

/** Throws unless each of the job's checks holds. */
export async function checkOutput({ columnCount, checks }: Job, paths: Paths): Promise<void> {
  const textColumns: Columns = Array.from({ length: columnCount }, (_, index) => [`c${index}`, 'chararray']);
  const tables = Object.entries(paths).map(([name, path]) => {
    const columns = name === 'result' ? textColumns : EVENTS_COLUMNS;
    return `${name} AS NOT MATERIALIZED (FROM ${readTsv(path, columns, { header: false })})`;
  });
  for (const [actual, expected] of checks) {
    const [ours, theirs] = [await fingerprint(tables, actual), await fingerprint(tables, expected)];
    if (ours !== theirs) throw new Error(`${actual}\ngives ${ours}, but\n${expected}\ngives ${theirs}.`);
  }
}

/** A sum of hashes does not depend on the order of the rows, and needs no sort. */
async function fingerprint(tables: readonly string[], select: string): Promise<string> {
  const [{ count, checksum }] = await query(`
    WITH ${tables.join(', ')}
    SELECT count(*) AS count, sum(hash(concat_ws('|', *COLUMNS(*)))) AS checksum FROM (${select})`);
  return `${count} rows with the checksum ${checksum}`;
}
