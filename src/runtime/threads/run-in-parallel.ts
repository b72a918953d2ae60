import { asPieces, batchesOf, type Piece } from '../encode.ts';
import { applySteps, schemaOfStage } from '../stage.ts';
import type { Tally } from '../tally.ts';
import type { ParallelWork } from './plan-tasks.ts';
import { runTask, type TaskEvent } from './run-task.ts';
import { Scheduler } from './scheduler.ts';

interface ParallelRun {
  readonly threads: number;
  readonly tally: Tally;
  readonly signal: AbortSignal;
  readonly waitsForWorkers: boolean;
}

/** Runs the tasks on several threads, and gives their output in the order of the input. */
export function runInParallel(work: ParallelWork, run: ParallelRun): AsyncGenerator<Piece> {
  const pieces = mergeTasks(work, run);
  if (work.finalSteps.length === 0) return pieces;
  return asPieces(
    applySteps(batchesOf(pieces), work.finalSteps, schemaOfStage(work.stage), {
      warn: run.tally.warn,
      signal: run.signal,
      batchRows: work.stage.batchRows,
    }),
  );
}

async function* mergeTasks(
  work: ParallelWork,
  { threads, tally, signal, waitsForWorkers }: ParallelRun,
): AsyncGenerator<Piece> {
  const scheduler = new Scheduler(work, signal);
  // The first task often satisfies a limit, so the workers wait for its outcome.
  const workersFrom = work.finalSteps.length > 0 ? 1 : 0;
  let linesBeforeFile = 0;
  try {
    for (const [index, [split]] of work.tasks.entries()) {
      if (index === workersFrom) {
        const started = scheduler.startWorkers(Math.min(threads, work.tasks.length) - 1);
        if (waitsForWorkers) await started;
      }
      if (split.start === 0) [linesBeforeFile, tally.overranTo] = [tally.lines, 0];
      const linesBefore = tally.lines - linesBeforeFile;

      let events: AsyncIterable<TaskEvent> = scheduler.eventsOf(index);
      if (tally.overranTo > split.start) {
        // The task took a line inside a quoted field for the start of a record, so it is done again from the real one.
        for await (const _ of events);
        events = runTask(
          work.stage,
          [{ ...split, start: tally.overranTo, end: Math.max(split.end, tally.overranTo) }],
          signal,
        );
      }
      for await (const event of events) {
        tally.add(event.report, linesBefore);
        if (event.kind === 'failed') throw event.error;
        if (event.kind !== 'done') yield event;
      }
    }
  } finally {
    tally.threads = scheduler.threadsUsed;
    await scheduler.stop();
  }
}
