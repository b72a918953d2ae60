import { afterLines } from '../../errors/line-error.ts';
import { pause } from '../../operators/operator.ts';
import type { Piece } from '../encode.ts';
import { inFile, type Tally } from '../tally.ts';
import { openParcel } from './parcel.ts';
import type { PlannedReading } from './plan-tasks.ts';
import { runTask } from './run-task.ts';
import { Scheduler } from './scheduler.ts';
import type { Splits } from './work.ts';

interface ParallelRun {
  readonly threads: number;
  readonly tally: Tally;
  readonly signal: AbortSignal;
  /** Whether the reader is done with each batch when it asks for the next. */
  readonly borrows: boolean;
  readonly stopsEarly: boolean;
  readonly waitsForWorkers: boolean;
}

/** Runs the tasks on several threads, and gives their output in the order of the input. */
export async function* runInParallel(
  work: PlannedReading,
  { threads, tally, signal, borrows, stopsEarly, waitsForWorkers }: ParallelRun,
): AsyncGenerator<Piece> {
  const { stage, supply } = work;
  const scheduler = new Scheduler<Splits>(work, signal, borrows);
  // The first task often satisfies a limit, so the workers wait for its outcome.
  let tasksBeforeWorkers = stopsEarly ? 1 : 0;
  let linesBeforeFile = 0;
  try {
    for await (const [task, ownEvents] of scheduler.run(supply)) {
      if (tasksBeforeWorkers-- === 0) {
        const started = scheduler.startWorkers(Math.min(threads, supply.count) - 1);
        if (waitsForWorkers) await started;
      }
      const [split] = task;
      if (split.start === 0) [linesBeforeFile, tally.overranTo] = [tally.lines, 0];
      const linesBefore = tally.lines - linesBeforeFile;

      let events = ownEvents;
      if (tally.overranTo > split.start) {
        // The task took a line inside a quoted field for the start of a record, so it is done again from the real one.
        for await (const _ of events);
        events = runTask(
          stage,
          [{ ...split, start: tally.overranTo, end: Math.max(split.end, tally.overranTo) }],
          signal,
        );
      }
      for await (const event of events) {
        tally.add(event.report, linesBefore);
        if (event.kind === 'failed') throw afterLines(event.error, linesBefore);
        if (event.kind === 'rejects') await tally.reject(event.rejects.map((reject) => inFile(reject, linesBefore)));
        if (event.kind === 'parcel') yield { kind: 'batch', batch: openParcel(event.parcel, stage.schema) };
        else if (event.kind === 'segment') yield event;
        // Many events may be waiting.
        await pause(signal);
      }
    }
  } finally {
    tally.threads = scheduler.threadsUsed;
  }
}
