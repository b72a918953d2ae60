import type { RecordBatch, Schema } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import { sliceRows } from '../../columns/slice.ts';
import { toValues } from '../../columns/values.ts';
import { printable } from '../../errors/quote.ts';
import { printDatum } from '../../formats/text/print-datum.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import { printType } from '../../schema/schema-text.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { rowCountOf } from './example.ts';

const MOST_ROWS = 10;
const WIDEST_CELL = 100;

/** Values are printed as DUMP prints them, so a null is an empty cell. */
export function printTable(title: string, schema: Schema, batches: readonly RecordBatch[]): string {
  const heading = isUnknown(schema)
    ? [['(no schema)']]
    : [schema.fields.map(({ name }) => name), schema.fields.map((field) => printType(typeOf(field)))];
  const rows: string[][] = [];
  for (const batch of batches) {
    rows.push(...printRows(sliceRows(batch, 0, Math.min(batch.numRows, MOST_ROWS - rows.length)), schema));
  }
  const cells = [...heading, ...rows].map((row) => row.map(cellOf));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const lines = cells.map(
    (row) => `| ${row.map((cell, column) => cell.join('') + ' '.repeat(widths[column] - cell.length)).join(' | ')} |`,
  );
  lines.splice(heading.length, 0, `|${widths.map((width) => '-'.repeat(width + 2)).join('|')}|`);
  const hidden = rowCountOf(batches) - rows.length;
  if (rows.length === 0) lines.push('(no example row gets here)');
  if (hidden > 0) lines.push(`(and ${hidden} more)`);
  return `${[printable(title), ...lines].join('\n')}\n`;
}

function printRows(batch: RecordBatch, { fields }: Schema): string[][] {
  const columns = columnsOf(batch).map((column, index) => toValues(column, fields[index]));
  return Array.from({ length: batch.numRows }, (_, row) =>
    columns.map((values, index) => printDatum(values[row], fields[index])),
  );
}

/** The characters of a cell. */
function cellOf(text: string): string[] {
  const characters = [...printable(text.slice(0, 2 * WIDEST_CELL + 2))];
  return characters.length > WIDEST_CELL ? [...characters.slice(0, WIDEST_CELL - 1), '…'] : characters;
}
