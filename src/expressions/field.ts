import type { Schema } from 'apache-arrow';
import { columnsOf } from '../columns/batch.ts';
import { type Column, offsetsOf } from '../columns/column.ts';
import { take } from '../columns/take.ts';
import { nameOf } from '../schema/arrow-fields.ts';
import { findField } from '../schema/find-field.ts';
import { fieldAt, isUnknown } from '../schema/unknown-schema.ts';
import type { Evaluator } from './evaluator.ts';
import type { ExpressionOf } from './expression.ts';

export function compileField({ reference, at }: ExpressionOf<'field'>, schema: Schema): Evaluator {
  const position = findField(schema, reference, at);
  const field = fieldAt(schema, position);
  if (isUnknown(schema)) return { field, evaluate: ({ batch }) => memberAt(columnsOf(batch)[0], position) };
  return { field, name: nameOf(field), evaluate: ({ batch }) => columnsOf(batch)[position] };
}

/** Null in the rows that are too short. */
function memberAt(lists: Column, position: number): Column {
  const offsets = offsetsOf(lists);
  const members = Int32Array.from({ length: lists.length }, (_, row) =>
    offsets[row] + position < offsets[row + 1] ? offsets[row] + position : -1,
  );
  return take(lists.children[0], members);
}
