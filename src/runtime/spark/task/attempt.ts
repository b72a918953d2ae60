import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { deserialize } from 'node:v8';
import { PigpipeError } from '../../../errors/pigpipe-error.ts';
import { withDefaultZone } from '../../../formats/text/default-zone.ts';
import { FileInput } from '../../../io/file-input.ts';
import { SDK, takeSdkFrom } from '../../../io/remote/s3-client.ts';
import { loadCopy } from '../../../io/user-modules.ts';
import type { Batches, Flow, OperatorContext } from '../../../operators/operator.ts';
import { sourceOf } from '../../../plan/formats/format-reference.ts';
import { schemaOfScan } from '../../../plan/scan.ts';
import type { Source } from '../../../sources/source.ts';
import { stopAtFirst } from '../../rejects/reject.ts';
import { memoryOf } from '../../run-options.ts';
import { runStage } from '../../stage.ts';
import { Tally } from '../../tally.ts';
import { packError } from '../../threads/messages.ts';
import { revive } from '../../threads/revive.ts';
import { notesPartition, type Origin, type Outcome, outcomesPartition, type Program, type Task } from '../program.ts';
import { BlockFile } from './block-file.ts';
import { Outbox, type Send } from './outbox.ts';
import { routeRows } from './route-rows.ts';
import { runSteps } from './task-steps.ts';

/** One try at a task. */
export class Attempt {
  readonly program: Program;
  readonly task: Task;
  readonly shipped: string;
  readonly outbox: Outbox;
  readonly working: Tally;
  readonly context: OperatorContext;
  readonly #input: BlockFile;
  readonly #reading: Tally;
  readonly #ending = new AbortController();
  /** Held, since a column finds its converter only while the source lives. */
  readonly #sources: Source[] = [];
  #rows = 0;
  #isReadWhole = false;

  /** `input` is an open file with the program, the task and its blocks. `shipped` is where the shipped files are. */
  constructor(input: number, shipped: string, send: Send) {
    this.#input = new BlockFile(input, 2);
    [this.program, this.task] = this.#input.preamble.map((bytes) => revive(deserialize(bytes)));
    const { memory, forcesSpill, batchRows, limits, everyWarning, hearsStderr } = this.program.settings;
    // Every operator, and every read that is under way, may be listening.
    setMaxListeners(0, this.#ending.signal);
    this.shipped = shipped;
    this.outbox = new Outbox(send, this.task.index, this.program.input);
    this.#reading = new Tally(undefined, everyWarning);
    this.working = new Tally(undefined, everyWarning);
    const write = (stderr: Buffer, _: string, done: () => void): void => {
      this.outbox.put(notesPartition(this.program.partitionCount), { stderr });
      done();
    };
    this.context = {
      signal: this.#ending.signal,
      warn: this.working.warn,
      memory: memoryOf({ memory, tuning: { forcesSpill } }),
      stderr: hearsStderr ? new Writable({ write }) : undefined,
      batchRows,
      limits,
    };
  }

  /** An error of the job's own goes into the outcome. This throws those that another attempt may be spared. */
  async run(): Promise<void> {
    const result = await withDefaultZone(this.program.settings.zone, () => this.#work())
      .catch((error) => {
        if (!(error instanceof PigpipeError) || ['IO', 'INPUT_NOT_FOUND'].includes(error.code)) throw error;
        return { failure: packError(error) };
      })
      .finally(() => this.#ending.abort());
    this.outbox.put(outcomesPartition(this.program.partitionCount), {
      ...result,
      reading: this.#reading.drain(),
      working: this.working.drain(),
      isReadWhole: this.#isReadWhole,
      spills: this.context.memory.spills,
      rows: this.#rows,
      sent: this.outbox.sent,
    });
  }

  async #work(): Promise<Partial<Outcome>> {
    const { modules, settings, origin, route } = this.program;
    if (route.kind === 'pages') return this.#cutIntoPages(route.pageBytes);
    for (const [module, file] of modules) {
      const copy = pathToFileURL(join(this.shipped, file)).href;
      if (module === SDK) takeSdkFrom(copy);
      else await loadCopy(module, copy);
    }
    this.#sources.push(...settings.sources.map(sourceOf));
    const { schema, batches } = runSteps(this.#open(origin), this);
    return routeRows({ schema, batches: this.#counted(batches) }, route, this);
  }

  #open(origin: Origin): Flow[] {
    if (origin.kind === 'load') return [{ schema: schemaOfScan(origin.scan), batches: this.#readSplits(origin) }];
    const { signal } = this.context;
    return origin.inputs.map((facts, input) => ({
      ...facts,
      batches: this.#input.batches(input, facts.schema, signal),
    }));
  }

  async *#readSplits({ format, scan, checks }: Extract<Origin, { kind: 'load' }>): Batches {
    this.#reading.reject = async (rejects) => {
      this.outbox.put(notesPartition(this.program.partitionCount), { rejects, rows: this.#rows });
      if (checks?.isStrict) await stopAtFirst(rejects);
    };
    const { batchRows, memory, signal } = this.context;
    const stage = { source: sourceOf(format), scan, steps: [], checks, batchRows, isBorrowed: false };
    const splits = (this.task.splits ?? []).map(({ facts, ...range }) => ({
      ...range,
      input: new FileInput(facts, signal),
    }));
    yield* runStage({ ...stage, budgetBytes: memory.budget.bytes }, splits, this.#reading, signal);
    this.#isReadWhole = true;
  }

  async *#counted(batches: Batches): Batches {
    for await (const batch of batches) {
      this.#rows += batch.numRows;
      if (batch.numRows > 0) yield batch;
    }
  }

  #cutIntoPages(pageBytes: number): object {
    const { first, count } = this.task.pages as Required<Task>['pages'];
    let offset = 0;
    for (const block of this.#input.blocks()) {
      this.outbox.forward(first + Math.min(Math.floor(offset / pageBytes), count - 1), block);
      offset += block.length;
    }
    return {};
  }
}
