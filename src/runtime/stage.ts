import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { Schema } from 'apache-arrow';
import type { Warn } from '../errors/warnings.ts';
import { Filter } from '../operators/filter.ts';
import { Foreach } from '../operators/foreach.ts';
import { Limit } from '../operators/limit.ts';
import type { Batches, Operator } from '../operators/operator.ts';
import { type BoundNode, type BoundStep, schemaAfter } from '../plan/bound-plan.ts';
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
  const { input, ...step } = node;
  return [...stepsOf(input), step];
}

export function schemaOfStage({ scan, steps }: Stage): Schema {
  return steps.reduce((schema, step) => schemaAfter(step, schema), schemaOfScan(scan));
}

export function runStage(stage: Stage, splits: readonly Split[], tally: Tally, signal: AbortSignal): Batches {
  return applySteps(readSplits(stage, splits, tally, signal), stage.steps, schemaOfScan(stage.scan), tally.warn);
}

export function applySteps(input: Batches, steps: readonly BoundStep[], inputSchema: Schema, warn: Warn): Batches {
  let batches = input;
  let schema = inputSchema;
  for (const step of steps) {
    batches = operatorOf(step, schema, warn).apply(batches);
    schema = schemaAfter(step, schema);
  }
  return batches;
}

function operatorOf(step: BoundStep, schema: Schema, warn: Warn): Operator {
  switch (step.kind) {
    case 'filter':
      return new Filter(step.condition, schema, warn);
    case 'foreach':
      return new Foreach(step.columns, schema, warn);
    case 'limit':
      return new Limit(step.count);
  }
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
