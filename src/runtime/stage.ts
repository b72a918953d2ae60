import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { Schema } from 'apache-arrow';
import type { Batches, OperatorContext } from '../operators/operator.ts';
import { operatorOf } from '../operators/operator-table.ts';
import type { BoundStep } from '../operators/steps.ts';
import type { BoundNode } from '../plan/bound-plan.ts';
import { requestOf, type Scan, schemaOfScan } from '../plan/scan.ts';
import type { Sink } from '../sinks/sink.ts';
import type { ReadContext, Source, Split } from '../sources/source.ts';
import { conform } from './conform.ts';
import type { Tally } from './tally.ts';

/** A source and the steps after it, which can be run on any splits. */
export interface Stage {
  readonly source: Source;
  readonly scan: Scan;
  readonly steps: readonly BoundStep[];
  readonly batchRows: number;
  /** Set if the stage's rows go straight into a sink, on the same thread. */
  readonly sink?: Sink;
}

/** The steps from a plan's load to its end, without their links. */
export function stepsOf(node: BoundNode): BoundStep[] {
  if (node.kind === 'load') return [];
  const { inputs, ...step } = node;
  return [...stepsOf(inputs[0]), step];
}

export function schemaOfStage({ scan, steps }: Stage): Schema {
  return steps.reduce((schema, step) => operatorOf(step).schema(step, [schema]), schemaOfScan(scan));
}

export function runStage(stage: Stage, splits: readonly Split[], tally: Tally, signal: AbortSignal): Batches {
  return applySteps(readSplits(stage, splits, tally, signal), stage.steps, schemaOfScan(stage.scan), {
    warn: tally.warn,
    signal,
    batchRows: stage.batchRows,
  });
}

export function applySteps(
  input: Batches,
  steps: readonly BoundStep[],
  inputSchema: Schema,
  context: OperatorContext,
): Batches {
  let batches = input;
  let schema = inputSchema;
  for (const step of steps) {
    batches = operatorOf(step).run(step, [{ schema, batches }], context);
    schema = operatorOf(step).schema(step, [schema]);
  }
  return batches;
}

async function* readSplits(
  { source, scan, batchRows, sink }: Stage,
  splits: readonly Split[],
  tally: Tally,
  signal: AbortSignal,
): Batches {
  const request = requestOf(scan, tally.warn);
  const schema = schemaOfScan(scan);
  for (const split of splits) {
    const context: ReadContext = {
      batchRows,
      // Every step so far is done with a batch once it has passed on what comes of it.
      mayReuseBuffers: sink?.borrowsBatches ?? false,
      signal,
      warn: (kind, describe) => tally.warn(kind, () => ({ ...describe(), input: split.input.name })),
      progress({ records, lines = 0, bytes = 0 }) {
        tally.records += records;
        tally.lines += lines;
        tally.bytes += bytes;
      },
      overran(offset) {
        tally.overranTo = offset;
      },
    };
    for await (const batch of source.read(split, request, context)) {
      if (batch.numRows > 0) yield conform(batch, schema);
      // A source whose bytes are at hand would never let timers and messages through.
      await yieldToEventLoop();
      signal.throwIfAborted();
    }
  }
}
