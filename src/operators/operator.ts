import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { RecordBatch, Schema } from 'apache-arrow';
import type { Limits } from '../errors/limits.ts';
import type { Warn } from '../errors/warnings.ts';
import { Arena } from '../kernels/arena.ts';
import type { Memory } from '../memory/reservation.ts';

export type Batches = AsyncIterable<RecordBatch>;

/** One input of an operator. Nothing is read until the batches are. */
export interface Flow {
  readonly schema: Schema;
  readonly batches: Batches;
  /** The size of the files that the rows come from; infinite for a stream. */
  readonly sourceBytes?: number;
}

export interface OperatorContext {
  readonly warn: Warn;
  readonly signal: AbortSignal;
  /** The most rows that a batch should have. */
  readonly batchRows: number;
  readonly memory: Memory;
  /** For what a command or a Transform gives back. */
  readonly limits?: Limits;
  /** See `RunOptions.stderr`. */
  readonly stderr?: NodeJS.WritableStream;
  /** Whether whoever reads the operator is done with each batch when it asks for the next. */
  readonly isBorrowed?: boolean;
  /** Asks a sort for batches of records/packed-batch.ts. */
  readonly leavesPacked?: boolean;
}

/** Where an operator may put its batches, so that they leave no garbage. */
export function arenaFor({ isBorrowed }: OperatorContext): Arena | undefined {
  return isBorrowed ? new Arena() : undefined;
}

/** What one kind of step does. `run` is a function between async iterables, so that a stage can chain them. */
export interface Operator<Step> {
  schema(step: Step, inputs: readonly Schema[]): Schema;
  run(step: Step, inputs: readonly Flow[], context: OperatorContext): Batches;
}

export function sameSchema(_step: unknown, [input]: readonly Schema[]): Schema {
  return input;
}

/** Work whose data is at hand would never let timers, messages or an abort through. */
export async function pause(signal: AbortSignal): Promise<void> {
  await yieldToEventLoop();
  signal.throwIfAborted();
}
