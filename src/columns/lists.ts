// Bags, maps and open tuples are all lists: offsets into one column of elements.
import type { Field, RecordBatch, Schema } from 'apache-arrow';
import { isUnknown } from '../schema/unknown-schema.ts';
import { columnsOf, makeBatch } from './batch.ts';
import { bitmapOf, getBit } from './bitmap.ts';
import { type Column, makeColumn, offsetsOf } from './column.ts';

export function listColumn(field: Field, offsets: Int32Array, elements: Column, validity?: Uint8Array): Column {
  return makeColumn(field.type, offsets.length - 1, { offsets, validity, children: [elements] });
}

/** The row that each element belongs to. */
export function ownersOf(offsets: Int32Array): Int32Array {
  const owners = new Int32Array(offsets[offsets.length - 1]);
  for (let row = 0; row + 1 < offsets.length; row++) {
    for (let element = offsets[row]; element < offsets[row + 1]; element++) owners[element] = row;
  }
  return owners;
}

/** The reverse of `ownersOf`; the owners may come in any order. */
export function offsetsOfOwners(owners: Int32Array, rowCount: number): Int32Array {
  const offsets = new Int32Array(rowCount + 1);
  for (let element = 0; element < owners.length; element++) offsets[owners[element] + 1]++;
  for (let row = 0; row < rowCount; row++) offsets[row + 1] += offsets[row];
  return offsets;
}

/** The bitmap of the elements whose rows are in a bitmap. */
export function elementsOfRows(offsets: Int32Array, rows: Uint8Array): Uint8Array {
  const owners = ownersOf(offsets);
  return bitmapOf(owners.length, (element) => getBit(rows, owners[element]));
}

export function lengthAt(lists: Column, row: number): number {
  return offsetsOf(lists)[row + 1] - offsetsOf(lists)[row];
}

/** 0, 1, 2 and so on. */
export function sequence(length: number, start = 0): Int32Array {
  const numbers = new Int32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = start + index;
  return numbers;
}

export function isSequence(numbers: Int32Array): boolean {
  for (let index = 0; index < numbers.length; index++) if (numbers[index] !== index) return false;
  return true;
}

/** Each row as a tuple, of the field that `tupleOfSchema` gives. */
export function tuplesOfRows(batch: RecordBatch): Column {
  return isUnknown(batch.schema) ? columnsOf(batch)[0] : batch.data;
}

/** Each tuple as a row, of the schema that `schemaOfTuple` gives. */
export function rowsOfTuples(tuples: Column, schema: Schema): RecordBatch {
  return makeBatch(schema, isUnknown(schema) ? [tuples] : tuples.children, tuples.length);
}
