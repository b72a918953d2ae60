import type { Field } from 'apache-arrow';
import { bothValid, clearBit, filledBitmap, getBit } from '../columns/bitmap.ts';
import { type Column, offsetsOf, validityOf } from '../columns/column.ts';
import { ownersOf } from '../columns/lists.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { isOpenTuple, membersOf } from '../schema/nested-fields.ts';

/** The rows in which a key is not null, nor a tuple with a null in it; undefined if that is all of them. */
export function rowsWithoutNulls(column: Column, field: Field): Uint8Array | undefined {
  if (kindOf(field) !== 'tuple') return validityOf(column);
  if (!isOpenTuple(field)) {
    const ofMembers = membersOf(field).map((member, index) => rowsWithoutNulls(column.children[index], member));
    return ofMembers.reduce(bothValid, validityOf(column));
  }
  const present = validityOf(column.children[0]);
  if (!present) return validityOf(column);
  const rows = filledBitmap(column.length);
  ownersOf(offsetsOf(column)).forEach((row, element) => {
    if (!getBit(present, element)) clearBit(rows, row);
  });
  return bothValid(rows, validityOf(column));
}
