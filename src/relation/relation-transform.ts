import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { PullTransform } from '../io/pull-transform.ts';
import { StreamInput } from '../io/stream-input.ts';
import { onAbort } from '../io/waiting.ts';
import { referenceTo } from '../plan/formats/format-reference.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import { Job } from '../runtime/job.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import type { Sink } from '../sinks/sink.ts';
import { batchesOfJob, rowsOfJob } from './job-output.ts';

export interface TransformOptions extends RunOptions {
  /** Makes the output bytes in this format. */
  readonly using?: Sink | string;
  /** Without `using`, what the output is: row objects, by default, or Arrow batches. */
  readonly as?: 'rows' | 'batches';
}

/** Runs a plan on the bytes that are written to it. It starts with the first of them. */
export class RelationTransform extends PullTransform<Uint8Array, unknown> {
  readonly #plan: PlanNode;
  readonly #options: TransformOptions;

  constructor(plan: PlanNode, options: TransformOptions) {
    const { using, as, signal } = options;
    if (using && as) throw new PigpipeError('INVALID_ARGUMENT', 'a Transform takes "using" or "as", but not both.');
    if (as !== undefined && as !== 'rows' && as !== 'batches') {
      throw new PigpipeError('INVALID_ARGUMENT', `"as" is 'rows' or 'batches', not ${quote(String(as))}.`);
    }
    super({ readableObjectMode: !using, readableHighWaterMark: as === 'batches' ? 1 : undefined });
    this.#plan = plan;
    this.#options = options;
    // Node's own `signal` option would wrap the reason in an error of its own.
    const stopListening = onAbort(signal, (reason) => this.destroy(reason as Error));
    this.once('close', stopListening);
  }

  apply(bytes: AsyncIterable<Uint8Array>, signal?: AbortSignal): AsyncIterable<unknown> {
    const piped = StreamInput.of(bytes, 'input');
    return Job.stream(this.#plan, { ...this.#options, piped, signal }, (job) => this.#outputOf(job));
  }

  async *#outputOf(job: Job): AsyncGenerator<unknown> {
    const { using, as } = this.#options;
    if (using) yield* (await job.encode(referenceTo(using))).bytes;
    else yield* as === 'batches' ? batchesOfJob(job) : rowsOfJob(job);
    this.emit('statistics', job.statistics('output'));
  }
}
