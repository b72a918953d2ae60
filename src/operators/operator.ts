import type { RecordBatch, Schema } from 'apache-arrow';
import type { Warn } from '../errors/warnings.ts';

export type Batches = AsyncIterable<RecordBatch>;

/** One input of an operator. Nothing is read until the batches are. */
export interface Flow {
  readonly schema: Schema;
  readonly batches: Batches;
}

export interface OperatorContext {
  readonly warn: Warn;
  readonly signal: AbortSignal;
  /** The most rows that a batch should have. */
  readonly batchRows: number;
}

/** What one kind of step does. `run` is a function between async iterables, so that a stage can chain them. */
export interface Operator<Step> {
  schema(step: Step, inputs: readonly Schema[]): Schema;
  run(step: Step, inputs: readonly Flow[], context: OperatorContext): Batches;
}

export function sameSchema(_step: unknown, [input]: readonly Schema[]): Schema {
  return input;
}
