// The expressions that read a row.
import type { Schema } from 'apache-arrow';
import { columnsOf } from '../columns/batch.ts';
import { bitmapBytes, getBit } from '../columns/bitmap.ts';
import { type Column, offsetsOf } from '../columns/column.ts';
import { listColumn } from '../columns/lists.ts';
import { take } from '../columns/take.ts';
import { nameOf } from '../schema/arrow-fields.ts';
import { findField } from '../schema/find-field.ts';
import { tupleOfSchema } from '../schema/nested-fields.ts';
import { fieldAt, isUnknown } from '../schema/unknown-schema.ts';
import type { Evaluator } from './evaluator.ts';
import type { ExpressionOf } from './expression.ts';
import { memberAt } from './tuple-columns.ts';

export function compileField({ reference, at }: ExpressionOf<'field'>, schema: Schema): Evaluator {
  const position = findField(schema, reference, at);
  const field = fieldAt(schema, position);
  if (isUnknown(schema)) return { field, evaluate: ({ batch }) => memberAt(columnsOf(batch)[0], position) };
  return { field, name: nameOf(field), evaluate: ({ batch }) => columnsOf(batch)[position] };
}

/** From a position to the end of rows that have no schema. */
export function compileOpenRange({ from = 0 }: ExpressionOf<'range'>, schema: Schema): Evaluator {
  if (!isUnknown(schema)) throw new Error('A range over a schema is spelled out when it is resolved.');
  const field = tupleOfSchema(schema);
  return {
    field,
    spreads: true,
    evaluate({ batch }) {
      const [rows] = columnsOf(batch);
      const { offsets, members } = tailsOf(rows, Number(from));
      return listColumn(field, offsets, members);
    },
  };
}

function tailsOf(lists: Column, skipped: number): { offsets: Int32Array; members: Column } {
  const whole = offsetsOf(lists);
  if (skipped === 0) return { offsets: whole, members: lists.children[0] };
  const offsets = new Int32Array(lists.length + 1);
  const kept = new Int32Array(lists.children[0].length);
  let count = 0;
  for (let row = 0; row < lists.length; row++) {
    for (let member = whole[row] + skipped; member < whole[row + 1]; member++) kept[count++] = member;
    offsets[row + 1] = count;
  }
  return { offsets, members: take(lists.children[0], kept.subarray(0, count)) };
}

/** For each tuple of a bag, the value that the operand has in the row that holds the bag. */
export function compileOuter([operand]: readonly Evaluator[]): Evaluator {
  return {
    ...operand,
    evaluate({ enclosing, wanted }) {
      if (!enclosing) throw new Error('Only a nested operation has an enclosing row.');
      const { evaluation, owners } = enclosing;
      const wantedOwners = new Uint8Array(bitmapBytes(evaluation.batch.numRows));
      owners.forEach((owner, tuple) => {
        if (!wanted || getBit(wanted, tuple)) wantedOwners[owner >> 3] |= 1 << (owner & 7);
      });
      return take(operand.evaluate({ ...evaluation, wanted: wantedOwners }), owners);
    },
  };
}
