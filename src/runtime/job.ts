import { setMaxListeners } from 'node:events';
import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { inDefaultZone } from '../formats/text/default-zone.ts';
import type { StreamInput } from '../io/stream-input.ts';
import { allClosed, collect, leavable, onAbort } from '../io/waiting.ts';
import type { FileBytes } from '../io/write-many-files.ts';
import type { Batches } from '../operators/operator.ts';
import { bindAll } from '../plan/bind.ts';
import { type BoundLoad, type BoundNode, loadOf, schemaOf } from '../plan/bound-plan.ts';
import { type FormatReference, sinkOf } from '../plan/formats/format-reference.ts';
import { type PlanNode, readsInput } from '../plan/logical-plan.ts';
import { optimize } from '../plan/optimizer/optimize.ts';
import { releaseStreams } from '../plan/release-streams.ts';
import { zoneOfScripts } from '../plan/time-zone.ts';
import type { Partitioning } from '../sinks/partitioning.ts';
import type { Sink } from '../sinks/sink.ts';
import { Dataflow, type OpenOutput } from './dataflow.ts';
import { asPieces, batchesOf, encodeOutput, type Output, type Piece, schemaForSink } from './encode.ts';
import { partitionRows } from './partition-rows.ts';
import { ProgressReporter } from './progress.ts';
import { openPolicy, type Policy } from './rejects/policy.ts';
import { Run } from './run.ts';
import type { RunOptions } from './run-options.ts';
import { engineOf } from './spark/engine.ts';
import type { Parts, Written } from './spark/program.ts';
import type { RunStatistics, Transfer } from './statistics.ts';
import type { Tally } from './tally.ts';

export interface JobOptions extends RunOptions {
  /** What is written to a relation's Transform. */
  readonly piped?: StreamInput;
}

/** Why a run ends whose reader has gone. That is no failure. */
const LEFT = new DOMException('The rows are no longer wanted', 'AbortError');

/** One plan on its way to one output. */
export class Job {
  readonly load: BoundLoad;
  readonly schema: Schema;
  readonly run: Run;
  readonly #flow: OpenOutput;
  readonly #tally: Tally;
  #output: Output | undefined;
  #finishing: Promise<void> | undefined;
  #bytesWritten = 0;

  private constructor(plan: BoundNode, dataflow: Pick<Dataflow, 'openOutput'>, run: Run) {
    this.load = loadOf(plan);
    this.schema = schemaOf(plan);
    this.run = run;
    this.#tally = run.newTally();
    this.#flow = dataflow.openOutput(plan, this.#tally, () => this.#output);
  }

  /** Plans jobs that run together, and gives what `work` makes of them. However that ends, their inputs are let go. */
  static together<Item>(
    plans: readonly PlanNode[],
    options: JobOptions,
    work: (jobs: readonly Job[]) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    const ending = new AbortController();
    // Every source and operator may be listening at once.
    setMaxListeners(0, ending.signal);
    onAbort(ending.signal, () => releaseStreams(plans));
    const items = inDefaultZone(() => zoneOfScripts(plans), Job.#together(plans, options, work, ending));
    return leavable(items, () => ending.abort(LEFT));
  }

  static async *#together<Item>(
    plans: readonly PlanNode[],
    options: JobOptions,
    work: (jobs: readonly Job[]) => AsyncIterable<Item>,
    ending: AbortController,
  ): AsyncGenerator<Item> {
    const fail = (error: unknown): void => ending.abort(error);
    const stopListening = onAbort(options.signal, fail);
    let jobs: Job[] = [];
    let reporter: ProgressReporter | undefined;
    let policy: Policy = {};
    let isDone = false;
    try {
      ending.signal.throwIfAborted();
      policy = await openPolicy(options, ending.signal);
      const run = new Run(options, ending.signal, plans.length, policy.take);
      if (!options.piped && readsInput(plans)) {
        throw new PigpipeError(
          'INVALID_ARGUMENT',
          'a relation that starts with input() runs only through toTransform().',
        );
      }
      const engine = engineOf(options);
      const onCluster = engine && (await import('./spark/cluster-flow.ts')).clusterFlowFor(plans, engine, options);
      const { piped, tempDir } = options;
      const bound = await bindAll(plans, { piped, tempDir, signal: ending.signal, limits: run.limits });
      const roots = optimize(bound, run.tuning.optimizes && options.optimizer);
      const dataflow = onCluster?.(roots, run) ?? new Dataflow(roots, run);
      jobs = roots.map((root) => new Job(root, dataflow, run));
      reporter = options.onProgress && new ProgressReporter(() => run.progress(), options.onProgress, fail);
      yield* work(jobs);
      reporter?.report();
      // An abort comes too late now.
      isDone = true;
    } catch (error) {
      if (ending.signal.reason === LEFT) return;
      await policy.discard?.();
      ending.signal.throwIfAborted();
      throw error;
    } finally {
      reporter?.stop();
      stopListening();
      const endRejects = isDone || ending.signal.reason === LEFT ? policy.commit : policy.discard;
      ending.abort();
      await Promise.all([...jobs.map((job) => job.finish()), allClosed(ending.signal)]).finally(endRejects);
    }
  }

  /** The same, for one plan. */
  static stream<Item>(
    plan: PlanNode,
    options: JobOptions,
    work: (job: Job) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    return Job.together([plan], options, ([job]) => work(job));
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
    this.#output = { format, sink };
    const giveUp = format.kind === 'live' ? this.run.signal : undefined;
    return { sink, bytes: this.#counted(encodeOutput(this.#pieces(), sink, this.schema, this.#tally, giveUp)) };
  }

  /** The same for each file of a partitioned output. The bytes of one must be read before the next is asked for. */
  async *encodeApart(sink: Sink, partitioning: Partitioning): AsyncGenerator<FileBytes> {
    await sink.checkSchema(schemaForSink(sink, partitioning.schema));
    for await (const { file, batches } of partitionRows(batchesOf(this.#pieces()), partitioning, this.run.context)) {
      yield { file, bytes: this.#counted(encodeOutput(asPieces(batches), sink, partitioning.schema, this.#tally)) };
    }
  }

  get canWriteParts(): boolean {
    return this.#flow.writeParts !== undefined;
  }

  /** Has the tasks of a cluster write a file each. */
  async writeParts(parts: Parts): Promise<readonly Written[]> {
    const written = await (this.#flow as Required<OpenOutput>).writeParts(parts);
    for (const { bytes } of written) this.#bytesWritten += bytes;
    await this.finish();
    await this.run.allJobsFinished();
    return written;
  }

  /** Lets the other jobs go on without this one. */
  finish(): Promise<void> {
    this.#finishing ??= this.#flow.release().then(() => this.run.finishJob());
    return this.#finishing;
  }

  written(location: string): Transfer {
    return { location, rows: this.#tally.rowsOut, bytes: this.#bytesWritten };
  }

  statistics(output: string): RunStatistics {
    return this.run.statistics([this.written(output)]);
  }

  async *#counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.#bytesWritten += chunk.length;
      if (chunk.length > 0) yield chunk;
    }
  }

  /** No output ends until all have their rows: one may replace what another reads, or another may yet fail. */
  async *#pieces(): AsyncGenerator<Piece> {
    try {
      yield* this.#flow.pieces;
    } catch (error) {
      // What stopped the run is the error to give, and not that an input was closed.
      this.run.signal.throwIfAborted();
      throw error;
    }
    await this.finish();
    await this.run.allJobsFinished();
  }
}
