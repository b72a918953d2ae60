import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { printable, quote } from '../errors/quote.ts';
import type { StreamInput } from '../io/stream-input.ts';
import { collect, onAbort } from '../io/waiting.ts';
import type { Batches } from '../operators/operator.ts';
import { bind } from '../plan/bind.ts';
import { type BoundLoad, type BoundNode, loadOf, schemaOf } from '../plan/bound-plan.ts';
import { type FormatReference, sinkOf } from '../plan/formats/format-reference.ts';
import { locationOf, type PlanNode } from '../plan/logical-plan.ts';
import { optimize } from '../plan/optimizer/optimize.ts';
import type { Sink } from '../sinks/sink.ts';
import { asPieces, batchesOf, encodeOutput, type Output, type Piece, schemaForSink } from './encode.ts';
import { type RunOptions, threadsOf, tuningOf } from './run-options.ts';
import { runStage, type Stage, stepsOf } from './stage.ts';
import type { RunStatistics } from './statistics.ts';
import { Tally } from './tally.ts';
import { planTasks } from './threads/plan-tasks.ts';

export interface JobOptions extends RunOptions {
  /** What is written to a relation's Transform. */
  readonly piped?: StreamInput;
}

/** One plan on its way to one output. */
export class Job {
  readonly load: BoundLoad;
  readonly #plan: BoundNode;
  readonly #options: RunOptions;
  readonly #signal: AbortSignal;
  readonly #tally: Tally;
  #bytesWritten = 0;

  private constructor(plan: BoundNode, options: RunOptions, signal: AbortSignal) {
    this.load = loadOf(plan);
    this.#plan = plan;
    this.#options = options;
    this.#signal = signal;
    this.#tally = new Tally(options.onWarning);
  }

  /** Plans a job, and gives what `work` makes of it. However that ends, the job's input streams are let go. */
  static async *stream<Item>(
    plan: PlanNode,
    options: JobOptions,
    work: (job: Job) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    const ending = new AbortController();
    const stopListening = onAbort(options.signal, () => ending.abort());
    try {
      threadsOf(options);
      if (locationOf(plan).kind === 'piped' && !options.piped) {
        throw new PigpipeError(
          'INVALID_ARGUMENT',
          'a relation that starts with input() runs only through toTransform().',
        );
      }
      const bound = await bind(plan, { piped: options.piped, signal: ending.signal });
      yield* work(new Job(optimize([bound], tuningOf(options).optimizes)[0], options, ending.signal));
    } catch (error) {
      options.signal?.throwIfAborted();
      throw error;
    } finally {
      stopListening();
      ending.abort();
    }
  }

  /** The same, for work that has one result. */
  static async run<Result>(plan: PlanNode, options: JobOptions, work: (job: Job) => Promise<Result>): Promise<Result> {
    const [result] = await collect(
      Job.stream(plan, options, async function* (job) {
        yield await work(job);
      }),
    );
    return result;
  }

  get schema(): Schema {
    return schemaOf(this.#plan);
  }

  async *batches(): Batches {
    for await (const batch of batchesOf(this.#pieces())) {
      this.#tally.rowsOut += batch.numRows;
      yield batch;
    }
  }

  /** Checks that the sink takes the rows. Nothing is read until the bytes are. */
  async encode(format: FormatReference<Sink>): Promise<{ sink: Sink; bytes: AsyncIterable<Uint8Array> }> {
    const sink = sinkOf(format);
    await sink.checkSchema(schemaForSink(sink, this.schema));
    return { sink, bytes: this.#counted(encodeOutput(this.#pieces({ format, sink }), sink, this.schema, this.#tally)) };
  }

  statistics(output: string): RunStatistics {
    const { records, bytes, rowsOut, warnings, threads } = this.#tally;
    return {
      inputs: [{ location: this.load.location, rows: records, bytes }],
      outputs: [{ location: output, rows: rowsOut, bytes: this.#bytesWritten }],
      warnings,
      threads,
    };
  }

  async *#counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.#bytesWritten += chunk.length;
      if (chunk.length > 0) yield chunk;
    }
  }

  async *#pieces(output?: Output): AsyncGenerator<Piece> {
    const { source, scan, files: inputs } = this.load;
    const tuning = tuningOf(this.#options);
    const threads = threadsOf(this.#options);
    const stage: Stage = { source, scan, steps: stepsOf(this.#plan), batchRows: tuning.batchRows, sink: output?.sink };
    const [tally, signal] = [this.#tally, this.#signal];
    const work = threads > 1 ? await planTasks(this.load, stage, output, tuning) : undefined;
    if (work) {
      const { runInParallel } = await import('./threads/run-in-parallel.ts');
      yield* runInParallel(work, { threads, tally, signal, waitsForWorkers: tuning.waitsForWorkers });
    } else {
      const splits = inputs.map((input) => ({ input, start: 0, end: Number.POSITIVE_INFINITY }));
      yield* asPieces(runStage(stage, splits, tally, signal));
    }
    this.#requireSomeRecord();
  }

  /** Input with no good record is in another format, or has another delimiter. */
  #requireSomeRecord(): void {
    const { records, warnings } = this.#tally;
    const [bad, short] = ['bad-record', 'missing-fields'].map((wanted) => warnings.find(({ kind }) => kind === wanted));
    const first = (bad ?? short)?.examples[0];
    // A limit may have stopped the reading before the first whole record.
    const isCutShort = records > 0 && stepsOf(this.#plan).some(({ kind }) => kind === 'limit');
    if (!first || records > (short?.count ?? 0) || isCutShort) return;
    const where = `${printable(first.input ?? '')}:${first.line}`;
    throw new PigpipeError('BAD_INPUT', `no record of ${quote(this.load.location)} parses. ${where}: ${first.message}`);
  }
}
