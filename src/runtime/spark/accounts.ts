import { afterLines } from '../../errors/line-error.ts';
import type { BoundLoad } from '../../plan/bound-plan.ts';
import { requireSomeRecord } from '../read-chain.ts';
import type { Run } from '../run.ts';
import { inFile, type Tally } from '../tally.ts';
import { unpackError } from '../threads/messages.ts';
import { addressOf, valueOfBlock } from './blocks.ts';
import { fetchBlocks } from './fetch-blocks.ts';
import { type Note, notesPartition } from './program.ts';
import type { Round, Session } from './session.ts';
import type { Stage } from './stages.ts';

export interface Accounting {
  /** Takes the counts of the steps and the sink. */
  readonly tally?: Tally;
  /** The rows that a limit wants. What goes wrong after them would not have been met in one process. */
  readonly enough?: number;
}

/** Where a task stands among the others. */
interface Place {
  readonly reading: Tally;
  readonly linesBefore: number;
  readonly rowsBefore: number;
}

/** Takes what tasks report into a run, in the order of their rows, and throws the first of their errors. */
export class Accounts {
  readonly #run: Run;
  readonly #working: Tally;
  readonly #readings = new Map<BoundLoad, Tally>();

  constructor(run: Run, loads: readonly BoundLoad[]) {
    this.#run = run;
    this.#working = run.newTally();
    for (const load of loads) this.#readings.set(load, run.newTally());
    for (const [load, tally] of this.#readings) run.countInput(load, tally);
  }

  async settle(session: Session, stages: readonly Stage[], round: Round, accounting: Accounting): Promise<void> {
    const { tally = this.#working, enough = Number.POSITIVE_INFINITY } = accounting;
    const tasks = stages.flatMap(({ from, shares }) => shares.map((share) => ({ from, share })));
    const { spills } = this.#run.context.memory;
    const places: Place[] = [];
    let [rows, linesBeforeFile] = [0, 0];
    let error: unknown;
    for (const [index, { from, share }] of tasks.entries()) {
      if (error || rows >= enough) break;
      const outcome = round.outcomes[index];
      const reading = ('load' in from && this.#readings.get(from.load)) || tally;
      if (!share.splits?.[0].start) linesBeforeFile = reading.lines;
      const linesBefore = reading.lines - linesBeforeFile;
      places.push({ reading, linesBefore, rowsBefore: rows });
      reading.add(outcome.reading, linesBefore);
      tally.add(outcome.working, 0);
      spills.files += outcome.spills.files;
      spills.bytes += outcome.spills.bytes;
      rows += outcome.rows;
      if (outcome.failure && rows < enough) error = afterLines(unpackError(outcome.failure), linesBefore);
    }
    tally.threads = Math.max(tally.threads, Math.min(tasks.length, session.cluster.parallelism));
    await this.#deliverNotes(session, round, places, enough);
    if (error) throw error;
    for (const { from } of stages) {
      if (!('load' in from)) continue;
      const stopsEarly = rows >= enough || from.load.scan.limit !== undefined;
      requireSomeRecord(from.load, this.#readings.get(from.load) as Tally, stopsEarly);
    }
  }

  async #deliverNotes(session: Session, round: Round, places: readonly Place[], enough: number): Promise<void> {
    for await (const block of fetchBlocks(session, round, [notesPartition(round.partitionCount)])) {
      const place = places[addressOf(block).task];
      if (!place) return;
      const note = valueOfBlock<Note>(block);
      if ('stderr' in note) this.#run.context.stderr?.write(note.stderr);
      else if (place.rowsBefore + note.rows < enough)
        await place.reading.reject(note.rejects.map((reject) => inFile(reject, place.linesBefore)));
    }
  }
}
