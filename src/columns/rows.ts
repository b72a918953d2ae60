import type { RecordBatch } from 'apache-arrow';
import { fieldAt, isUnknown } from '../schema/unknown-schema.ts';
import { batchWithoutZones, columnsOf } from './batch.ts';
import { offsetsOf } from './column.ts';
import type { Datum } from './datum.ts';
import { toValues } from './values.ts';

export type RowObject = Record<string, Datum>;

/** A batch as plain objects. A field without a name is known by its position: `$0`, `$1` and so on. */
export function toRows(batch: RecordBatch): RowObject[] {
  if (isUnknown(batch.schema)) return toRaggedRows(batch);
  const plain = batchWithoutZones(batch);
  const { fields } = plain.schema;
  // Once `__proto__` is an own property, as the template makes it, assigning to it is like any other.
  const template = Object.fromEntries(fields.map(({ name }) => [name, null]));
  const rows: RowObject[] = Array.from({ length: batch.numRows }, () => ({ ...template }));
  for (const [index, column] of columnsOf(plain).entries()) {
    const { name } = fields[index];
    const values = toValues(column, fields[index]);
    for (let row = 0; row < rows.length; row++) rows[row][name] = values[row];
  }
  return rows;
}

function toRaggedRows(batch: RecordBatch): RowObject[] {
  const [lists] = columnsOf(batch);
  const offsets = offsetsOf(lists);
  const values = toValues(lists.children[0], fieldAt(batch.schema, 0));
  return Array.from({ length: batch.numRows }, (_, row) =>
    Object.fromEntries(values.slice(offsets[row], offsets[row + 1]).map((value, position) => [`$${position}`, value])),
  );
}
