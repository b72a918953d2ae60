// Between the two layouts of a tuple: a column for each member, and an open tuple's one list of members.
import type { Field } from 'apache-arrow';
import { getBit } from '../columns/bitmap.ts';
import { type Column, isValid, offsetsOf } from '../columns/column.ts';
import { concatenate } from '../columns/concatenate.ts';
import { listColumn } from '../columns/lists.ts';
import { take } from '../columns/take.ts';
import { fromValues } from '../columns/values.ts';
import { scalarField } from '../schema/arrow-fields.ts';
import { elementOf } from '../schema/nested-fields.ts';

/** What a list gets from one source: an element for each row, or with `offsets` a run of them. */
export interface Elements {
  readonly column: Column;
  readonly offsets?: Int32Array;
}

/** The members of open tuples at one position: null in those that are too short. */
export function memberAt(lists: Column, position: number): Column {
  const offsets = offsetsOf(lists);
  const members = new Int32Array(lists.length);
  for (let row = 0; row < members.length; row++) {
    members[row] = offsets[row] + position < offsets[row + 1] ? offsets[row] + position : -1;
  }
  return take(lists.children[0], members);
}

/** Lists that have, in each row, the elements of every source in turn. */
export function interleave(
  sources: readonly Elements[],
  field: Field,
  rowCount: number,
  validity?: Uint8Array,
): Column {
  const offsets = new Int32Array(rowCount + 1);
  if (sources.length === 0) return listColumn(field, offsets, fromValues([], elementOf(field)), validity);
  const pool = concatenate(sources.map(({ column }) => column));
  const picks = new Int32Array(pool.length);
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    if (!validity || getBit(validity, row)) {
      let base = 0;
      for (const source of sources) {
        const end = base + (source.offsets ? source.offsets[row + 1] : row + 1);
        for (let at = base + (source.offsets ? source.offsets[row] : row); at < end; at++) picks[count++] = at;
        base += source.column.length;
      }
    }
    offsets[row + 1] = count;
  }
  return listColumn(field, offsets, take(pool, picks.subarray(0, count)), validity);
}

/** The same column with nulls in the rows that are not kept. */
export function nullUnless(column: Column, isKept: (row: number) => boolean): Column {
  const rows = new Int32Array(column.length).map((_, row) => (isKept(row) ? row : -1));
  return rows.includes(-1) ? take(column, rows) : column;
}

/** A column of text with this in place of each null. */
export function orElse(texts: Column, fallback: string): Column {
  if (texts.nullCount === 0) return texts;
  const rows = new Int32Array(texts.length).map((_, row) => (isValid(texts, row) ? row : texts.length));
  return take(concatenate([texts, fromValues([fallback], scalarField('chararray'))]), rows);
}
