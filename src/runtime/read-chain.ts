import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { BoundStep } from '../operators/steps.ts';
import type { BoundLoad } from '../plan/bound-plan.ts';
import type { Demand } from './demand.ts';
import { asPieces, type Output, type Piece } from './encode.ts';
import { whereAndWhy } from './rejects/reject.ts';
import type { Run } from './run.ts';
import { runStage, type Stage } from './stage.ts';
import type { Tally } from './tally.ts';
import { planTasks } from './threads/plan-tasks.ts';

interface Reading extends Demand {
  readonly load: BoundLoad;
  readonly steps: readonly BoundStep[];
  /** Whether a limit, however far on, may stop the reading. */
  readonly isCutShort: boolean;
  /** Set if the rows go straight into a sink. */
  readonly output: Output | undefined;
}

/** Runs a load and the steps after it, on several threads if they are worth starting. */
export async function* readChain(
  { load, steps, isCutShort, output, borrows, threads }: Reading,
  tally: Tally,
  run: Run,
): AsyncGenerator<Piece> {
  const { source, scan, files } = load;
  const { tuning, signal, everyWarning } = run;
  const checks = run.checks && { ...run.checks, keepsPlaces: isCutShort };
  const stage: Stage = {
    source,
    isUsers: load.format.kind === 'live',
    scan,
    steps,
    checks,
    batchRows: tuning.batchRows,
    budgetBytes: run.context.memory.budget.bytes,
    isBorrowed: borrows,
    everyWarning,
  };
  const stopsEarly = scan.limit !== undefined || steps.at(-1)?.kind === 'limit';
  const work = threads > 1 ? await planTasks(load, stage, output, tuning) : undefined;
  if (work) {
    const { opening, storedPosition, close } = work.supply;
    tally.storedPosition = storedPosition;
    try {
      if (opening) yield* asPieces(runStage(stage, opening, tally, signal));
      const { runInParallel } = await import('./threads/run-in-parallel.ts');
      yield* runInParallel(work, {
        threads,
        tally,
        signal,
        borrows,
        stopsEarly,
        waitsForWorkers: tuning.waitsForWorkers,
      });
    } finally {
      await close?.();
    }
  } else {
    const splits = files.map((input) => ({ input, start: 0, end: Number.POSITIVE_INFINITY }));
    yield* asPieces(runStage(stage, splits, tally, signal));
  }
  requireSomeRecord(load, tally, stopsEarly);
}

function keepsPigsRules({ format }: BoundLoad): boolean {
  return format.kind === 'named' && ['pig', 'lines', 'JsonLoader'].includes(format.name);
}

/** Input with no good record is in another format, or has another delimiter. */
export function requireSomeRecord(load: BoundLoad, { records, warnings }: Tally, stopsEarly: boolean): void {
  if (keepsPigsRules(load)) return;
  const { location } = load;
  const [bad, short] = ['bad-record', 'missing-fields'].map((wanted) => warnings.find(({ kind }) => kind === wanted));
  const first = (bad ?? short)?.examples[0];
  // A limit may have stopped the reading before the first whole record.
  if (!first || records > (short?.count ?? 0) || (records > 0 && stopsEarly)) return;
  const why = whereAndWhy({ input: first.input ?? location, line: first.line, reason: first.message });
  throw new PigpipeError('BAD_INPUT', `no record of ${quote(location)} parses. ${why}`);
}
