import type { RecordBatch, Schema } from 'apache-arrow';
import { abandonable } from '../io/waiting.ts';
import { type Batches, type Flow, pause } from '../operators/operator.ts';
import { operatorOf } from '../operators/operator-table.ts';
import type { BoundStep } from '../operators/steps.ts';
import { requestOf, type Scan, schemaOfScan } from '../plan/scan.ts';
import { conforming, conformRows } from '../sources/conform.ts';
import { readFileOf } from '../sources/dataset/read-file.ts';
import { readAsDeclared } from '../sources/declared-types/read-as-declared.ts';
import { readAndFilter } from '../sources/read-and-filter.ts';
import type { ReadContext, ReadRequest, Source, Split } from '../sources/source.ts';
import { type Checks, FoundRejects } from './rejects/found-rejects.ts';
import { memoryOf } from './run-options.ts';
import { SplitGauge } from './split-gauge.ts';
import type { Tally } from './tally.ts';

/** A step asks the one before it within its own call, so thousands of them would overflow the stack. */
const STEPS_PER_STACK = 100;

/** A source and the steps after it, which can be run on any splits. */
export interface Stage {
  readonly source: Source;
  /** Whether the source is a user's, which may take no notice of an abort. */
  readonly isUsers?: boolean;
  readonly scan: Scan;
  readonly steps: readonly BoundStep[];
  readonly batchRows: number;
  readonly budgetBytes?: number;
  /** Whether whoever takes the batches is done with each when it asks for the next. */
  readonly isBorrowed: boolean;
  /** Whether a task reports every warning, and not just the first few. */
  readonly everyWarning?: boolean;
  /** Set under `strict` and `rejects`. */
  readonly checks?: Checks;
}

export function schemaOfStage({ scan, steps }: Stage): Schema {
  return steps.reduce((schema, step) => operatorOf(step).schema(step, [schema]), schemaOfScan(scan));
}

export function runStage(stage: Stage, splits: readonly Split[], tally: Tally, signal: AbortSignal): Batches {
  // No step of a stage holds rows, so none needs more of the run's budget than its size.
  const context = {
    warn: tally.warn,
    signal,
    batchRows: stage.batchRows,
    memory: memoryOf({ memory: stage.budgetBytes }),
  };
  let flow: Flow = { schema: schemaOfScan(stage.scan), batches: readSplits(stage, splits, tally, signal) };
  for (const [index, step] of stage.steps.entries()) {
    flow = withRoomOnStack(flow, index);
    const operator = operatorOf(step);
    flow = { schema: operator.schema(step, [flow.schema]), batches: operator.run(step, [flow], context) };
  }
  return flow.batches;
}

/** The input of the step at `index`. */
export function withRoomOnStack(flow: Flow, index: number): Flow {
  return (index + 1) % STEPS_PER_STACK === 0 ? { ...flow, batches: onNewStack(flow.batches) } : flow;
}

async function* onNewStack(batches: Batches): Batches {
  await Promise.resolve();
  for await (const batch of batches) {
    yield batch;
    await Promise.resolve();
  }
}

async function* readSplits(
  { source, scan, batchRows, checks, isBorrowed, isUsers }: Stage,
  splits: readonly Split[],
  tally: Tally,
  signal: AbortSignal,
): Batches {
  const request = requestOf(scan, tally.warn);
  const conform = request.fields
    ? conforming(request.fields)
    : (rows: RecordBatch) => conformRows(rows, scan.recordSchema);
  const rejects = checks && new FoundRejects(checks, (found) => tally.reject(found));
  for (const split of splits) {
    const gauge = new SplitGauge(split);
    const input = split.input.name;
    let countsRecords = false;
    const context: ReadContext = {
      batchRows,
      mayReuseBuffers: isBorrowed,
      signal,
      checksEveryField: checks !== undefined,
      warn(kind, describe) {
        if (rejects?.covers(kind)) return rejects.add(input, describe());
        tally.warn(kind, () => {
          const { text: _text, rowsBefore: _rowsBefore, ...warning } = describe();
          return { ...warning, input };
        });
      },
      progress({ records, lines = 0, bytes = 0 }) {
        countsRecords = true;
        tally.records += records;
        tally.lines += lines;
        tally.bytes += bytes;
        tally.storedBytes += gauge.advance(bytes);
      },
      overran(offset) {
        tally.overranTo = offset;
      },
    };
    const read = readSplit(source, scan, split, request, context);
    const batches = isUsers ? abandonable(read, signal) : read;
    for await (const batch of rejects?.among(batches) ?? batches) {
      if (!countsRecords) tally.records += batch.numRows;
      if (batch.numRows > 0) yield conform(batch);
      await pause(signal);
    }
    tally.storedBytes += gauge.finish();
  }
}

function readSplit(source: Source, scan: Scan, split: Split, request: ReadRequest, context: ReadContext): Batches {
  const { dataset, declared, isInexact } = scan;
  const read = (stored: ReadRequest): Batches => {
    if (dataset) return readFileOf(source, dataset, split, stored, context);
    const honours = declared ? source.fieldsToRead?.(stored).filters : isInexact ? 'inexact' : true;
    return readAndFilter(source, honours, split, stored, context);
  };
  return declared ? readAsDeclared(declared, read, request, context) : read(request);
}
