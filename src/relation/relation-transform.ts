import { PullTransform } from '../io/pull-transform.ts';
import { StreamInput } from '../io/stream-input.ts';
import { onAbort } from '../io/waiting.ts';
import type { Batches } from '../operators/operator.ts';
import type { FormatOptions } from '../plan/formats/built-in-formats.ts';
import { withOptions } from '../plan/formats/format-options.ts';
import { referenceTo } from '../plan/formats/format-reference.ts';
import { type LoadNode, loadsOf, type PlanNode } from '../plan/logical-plan.ts';
import { releaseStreams } from '../plan/release-streams.ts';
import { Job } from '../runtime/job.ts';
import type { Progress } from '../runtime/progress.ts';
import { combineStatistics } from '../runtime/statistics.ts';
import type { Sink } from '../sinks/sink.ts';
import { ObjectInput } from '../sources/objects/object-input.ts';
import { checkChoice, refuse } from './arguments.ts';
import { batchesOfJob, eachRow, type RowsOptions, rowsOfJob } from './job-output.ts';

export interface ReadableOptions extends RowsOptions {
  /** Makes the output bytes in this format. */
  readonly using?: Sink | string;
  /** For that format. */
  readonly options?: FormatOptions;
  /** Without `using`, what the output is: row objects, by default, or Arrow batches. */
  readonly as?: 'rows' | 'batches';
}

export interface TransformOptions extends ReadableOptions {
  /** What is written to the Transform: bytes, by default, row objects, or Arrow batches. */
  readonly from?: 'bytes' | 'rows' | 'batches';
}

/** Runs a plan on what is written to it. It starts with the first of that. */
export class RelationTransform extends PullTransform<unknown, unknown> {
  readonly #plan: PlanNode;
  readonly #options: TransformOptions;

  constructor(plan: PlanNode, options: TransformOptions) {
    const { from = 'bytes', using, as, signal } = options;
    if (using && as) refuse('a stream takes "using" or "as", but not both.');
    if (options.options && !using) refuse('"options" are for the format that "using" names.');
    checkChoice('as', as, ['rows', 'batches']);
    checkChoice('from', from, ['bytes', 'rows', 'batches']);
    super({
      writableObjectMode: from !== 'bytes',
      writableHighWaterMark: from === 'batches' ? 1 : undefined,
      readableObjectMode: !using,
      readableHighWaterMark: as === 'batches' ? 1 : undefined,
    });
    this.#plan = plan;
    this.#options = options;
    // Node's own `signal` option would wrap the reason in an error of its own.
    const stopListening = onAbort(signal, (reason) => this.destroy(reason as Error));
    this.once('close', stopListening).once('close', () => releaseStreams([plan]));
    if (loadsOf([plan]).length > 1) this.allowWaiting();
  }

  async *apply(written: AsyncIterable<unknown>, signal: AbortSignal): AsyncGenerator<unknown> {
    const { from = 'bytes', using } = this.#options;
    // A Readable starts as it is made, before its listeners are added.
    await Promise.resolve();
    const piped =
      from === 'bytes'
        ? StreamInput.of(written as AsyncIterable<Uint8Array>, 'input')
        : new ObjectInput(written as AsyncIterable<object>, 'input');
    // With no object at all there is no schema, and so nothing to check the names against.
    const needsFirstObject = piped instanceof ObjectInput && !using && loadsOf([this.#plan]).every(awaitsSchema);
    if (needsFirstObject && (await piped.firstItems()).length === 0) {
      this.emit('statistics', combineStatistics([]));
      return;
    }
    const isWatched = this.#options.onProgress || this.listenerCount('progress') > 0;
    const onProgress = isWatched ? this.#reportProgress : undefined;
    yield* Job.stream(this.#plan, { ...this.#options, piped, signal, onProgress }, (job) => this.#outputOf(job));
  }

  protected batchesOf(job: Job): Batches {
    return job.batches();
  }

  readonly #reportProgress = (progress: Progress): void => {
    this.#options.onProgress?.(progress);
    this.emit('progress', progress);
  };

  async *#outputOf(job: Job): AsyncGenerator<unknown> {
    const { from, using, options, as } = this.#options;
    if (using) yield* (await job.encode(withOptions(referenceTo(using), options, 'sink'))).bytes;
    else if (as !== 'batches') yield* eachRow(rowsOfJob(job, this.#options));
    else yield* batchesOfJob(job, { atLeastOne: from === 'batches', keepsDynamic: true }, this.batchesOf(job));
    this.emit('statistics', job.statistics('output'));
  }
}

function awaitsSchema({ location, schema }: LoadNode): boolean {
  return location.kind === 'piped' && !schema;
}
