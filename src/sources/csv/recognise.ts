import type { Schema } from 'apache-arrow';
import type { Sample } from '../../io/sample.ts';
import { findTable, type Table } from './find-table.ts';
import { familyOf } from './spellings/spelling.ts';

/** Python and log4j start a line with a time that has a comma before its milliseconds. */
const LOGGED_TIME = /^[^,\r\n]*\d:\d\d:\d\d,\d{3}[ \]]/;

/** Whether text that no name tells of is CSV or TSV. Tabs without a header are Pig's own format. */
export function recogniseCsv(
  sample: Sample,
  declared: Schema | undefined,
  delimiter?: string,
): 'csv' | 'tsv' | undefined {
  if (delimiter === undefined && LOGGED_TIME.test(sample.bytes.toString('latin1', 0, 64))) return undefined;
  const hasTabs = delimiter === undefined && sample.bytes.includes('\t');
  const names = declared?.fields.map(({ name }) => name) ?? [];
  const find = (usualDelimiter: string): Table =>
    findTable(sample, { usualDelimiter, delimiter, names, isDeclared: !!declared });
  const [tabbed, table] = [hasTabs ? find('\t') : undefined, find(',')];
  if (declared) {
    if (tabbed?.header) return 'tsv';
    if (table.header) return table.width > 1 ? 'csv' : 'tsv';
    return names.length > 1 && !hasTabs && table.rows[0]?.cells.length !== 1 && table.width > 1 ? 'csv' : undefined;
  }
  if (tabbed && isTable(tabbed)) return tabbed.header?.sign === 'types' && hasNames(tabbed) ? 'tsv' : undefined;
  if ((hasTabs && table.delimiter === '\t') || !isTable(table)) return undefined;
  if (table.header) return table.header.sign === 'types' || hasNames(table) ? 'csv' : undefined;
  // Pig's tuples, bags and maps have commas too.
  const isRecord = ({ cells }: Table['rows'][0]): boolean =>
    !/^[([{]/.test(cells[0] ?? '') && cells.some((cell) => familyOf(cell));
  return !hasTabs && table.rows.every(isRecord) ? 'csv' : undefined;
}

function isTable({ width, regularity, header }: Table): boolean {
  return width > 1 && regularity >= (header?.sign === 'types' ? 0.5 : 0.9);
}

/** Whether a header's cells are a few words each, and not the clauses of a sentence. */
function hasNames({ header }: Table): boolean {
  return (
    header?.cells.every((cell) => /^([\p{L}\p{N}_#$%\ufffd][^\s:!?={}]*( [^\s:!?={}]+){0,2})?$/u.test(cell)) ?? false
  );
}
