import type { RecordBatch } from 'apache-arrow';
import { Monitor, unlessAborted } from '../io/waiting.ts';
import type { Batches, Flow, OperatorContext } from '../operators/operator.ts';
import { Backlog } from '../operators/spill/backlog.ts';

export interface OpenFlow extends Flow {
  /** Says that nothing more will be read, whether or not anything was. */
  release(): Promise<void>;
}

/**
 * Gives one flow to several readers, and reads it once. It waits for a reader that is known to keep up. Any other may
 * itself be waiting for a fellow reader, as the two sides of a join do, so its batches pile up, on disk if need be.
 */
export class FanOut {
  readonly #flow: OpenFlow;
  readonly #context: OperatorContext;
  readonly #monitor = new Monitor();
  /** With whether each keeps up. */
  readonly #backlogs = new Map<Backlog, boolean>();
  #batches: AsyncIterator<RecordBatch> | undefined;
  #isPulling = false;
  #end: { error?: unknown } | undefined;

  constructor(flow: OpenFlow, context: OperatorContext) {
    this.#flow = flow;
    this.#context = context;
  }

  branch(keepsUp: boolean): OpenFlow {
    const backlog = new Backlog(this.#context.memory, this.#flow.schema);
    this.#backlogs.set(backlog, keepsUp);
    return { ...this.#flow, batches: this.#read(backlog), release: () => this.#release(backlog) };
  }

  async *#read(backlog: Backlog): Batches {
    try {
      for (;;) {
        if (!backlog.isEmpty) {
          const batch = await backlog.shift();
          this.#monitor.notify();
          yield batch;
        } else if (this.#end) {
          if ('error' in this.#end) throw this.#end.error;
          return;
        } else {
          if (!this.#isPulling) this.#pull();
          await unlessAborted(
            this.#monitor.until(() => !backlog.isEmpty || !this.#isPulling),
            this.#context.signal,
          );
        }
      }
    } finally {
      await this.#release(backlog);
    }
  }

  async #pull(): Promise<void> {
    this.#isPulling = true;
    try {
      await this.#monitor.until(() => ![...this.#backlogs].some(([backlog, keepsUp]) => keepsUp && backlog.isFull));
      this.#context.signal.throwIfAborted();
      this.#batches ??= this.#flow.batches[Symbol.asyncIterator]();
      const { done, value } = await this.#batches.next();
      if (done) this.#end = {};
      else for (const backlog of this.#backlogs.keys()) await backlog.push(value);
    } catch (error) {
      this.#end = { error };
    }
    this.#isPulling = false;
    this.#monitor.notify();
  }

  async #release(backlog: Backlog): Promise<void> {
    if (!this.#backlogs.delete(backlog)) return;
    const wasLast = this.#backlogs.size === 0;
    this.#monitor.notify();
    await backlog.close();
    if (!wasLast) return;
    await this.#batches?.return?.();
    await this.#flow.release();
  }
}
