import type { Field, RecordBatch } from 'apache-arrow';
import { bothValid } from '../columns/bitmap.ts';
import { type Column, offsetsOf } from '../columns/column.ts';
import { elementsOfRows } from '../columns/lists.ts';
import type { Warn } from '../errors/warnings.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { isDynamic } from '../schema/nested-fields.ts';

export interface Evaluation {
  readonly batch: RecordBatch;
  readonly warn: Warn;
  /** The rows whose result is wanted, if not all. Others may come out as anything, and must raise no warning. */
  readonly wanted?: Uint8Array;
  /** The most that a bag may take which a nested operator multiplies. */
  readonly bagBytes?: number;
  /** Where the rows are the tuples of bags: the rows that hold the bags, and which one holds each tuple. */
  readonly enclosing?: { readonly evaluation: Evaluation; readonly owners: Int32Array };
}

/** An expression that has been checked against a schema. */
export interface Evaluator {
  /** The type of the result. */
  readonly field: Field;
  /** The name that a generated column gets unless it is given one. */
  readonly name?: string;
  /** Whether this is a range over rows without a schema: an open tuple, whose members each count as an operand. */
  readonly spreads?: boolean;
  /** Whether this is a bare `null`: a bytearray that may stand for any type. */
  readonly isBareNull?: boolean;
  evaluate(evaluation: Evaluation): Column;
}

/** Whether the values are bytes as they were loaded. Pig reads a tuple or a bag from those only when told to. */
export function isRawBytes({ field, isBareNull }: Evaluator): boolean {
  return kindOf(field) === 'bytearray' && !isDynamic(field) && !isBareNull;
}

export function narrowedTo(evaluation: Evaluation, rows: Uint8Array): Evaluation {
  return { ...evaluation, wanted: bothValid(evaluation.wanted, rows) };
}

/** Which elements are wanted, of lists that are wanted in these rows. */
export function wantedElements(lists: Column, wanted: Uint8Array | undefined): Uint8Array | undefined {
  return wanted && elementsOfRows(offsetsOf(lists), wanted);
}
