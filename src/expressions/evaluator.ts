import type { Field, RecordBatch } from 'apache-arrow';
import { bothValid } from '../columns/bitmap.ts';
import type { Column } from '../columns/column.ts';
import type { Warn } from '../errors/warnings.ts';

export interface Evaluation {
  readonly batch: RecordBatch;
  readonly warn: Warn;
  /** The rows whose result is wanted, if not all. Others may come out as anything, and must raise no warning. */
  readonly wanted?: Uint8Array;
}

/** An expression that has been checked against a schema. */
export interface Evaluator {
  /** The type of the result. */
  readonly field: Field;
  /** The name that a generated column gets unless it is given one. */
  readonly name?: string;
  /** Whether this is a range over rows without a schema: an open tuple, whose members each count as an operand. */
  readonly spreads?: boolean;
  evaluate(evaluation: Evaluation): Column;
}

export function narrowedTo(evaluation: Evaluation, rows: Uint8Array): Evaluation {
  return { ...evaluation, wanted: bothValid(evaluation.wanted, rows) };
}
