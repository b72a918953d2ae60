import { setMaxListeners } from 'node:events';
import { Monitor } from '../../io/waiting.ts';
import { runTask, type TaskEvent, weightOf } from './run-task.ts';
import { SpareBuffers } from './spare-buffers.ts';
import type { Task, TaskStage } from './work.ts';

/** How far a thread may get ahead of the output. */
const MOST_UNCONSUMED_BYTES = 10 * 1024 * 1024;

/** A thread's share of a job, as the calling thread directs it. */
export interface TaskRunner {
  add(task: Task): void;
  /** Says that so many bytes of its events have been consumed, and perhaps gives their buffer back. */
  release(bytes: number, spare?: ArrayBuffer): void;
  /** Resolves once the thread has let go of its files. */
  stop(): Promise<void>;
}

/** Runs tasks one after another on this thread, and pauses while too much of their output is unconsumed. */
export class TaskQueue implements TaskRunner {
  readonly #stage: TaskStage;
  readonly #send: (event: TaskEvent) => void;
  readonly #stopped = new AbortController();
  readonly #monitor = new Monitor();
  readonly #spares = new SpareBuffers();
  #running = Promise.resolve();
  #unconsumedBytes = 0;

  constructor(stage: TaskStage, send: (event: TaskEvent) => void) {
    this.#stage = stage;
    this.#send = send;
    // Every read that is under way may be listening.
    setMaxListeners(0, this.stopped);
  }

  get stopped(): AbortSignal {
    return this.#stopped.signal;
  }

  add(task: Task): void {
    this.#running = this.#running.then(() => this.#run(task));
  }

  release(bytes: number, spare?: ArrayBuffer): void {
    this.#spares.add(spare);
    this.#unconsumedBytes -= bytes;
    this.#monitor.notify();
  }

  stop(): Promise<void> {
    this.#stopped.abort();
    this.#monitor.notify();
    return this.#running;
  }

  async #run(task: Task): Promise<void> {
    const { signal } = this.#stopped;
    if (signal.aborted) return;
    for await (const event of runTask(this.#stage, task, signal, this.#spares.take)) {
      if (signal.aborted) return;
      this.#unconsumedBytes += weightOf(event);
      this.#send(event);
      await this.#monitor.until(() => this.#unconsumedBytes < MOST_UNCONSUMED_BYTES || signal.aborted);
    }
  }
}
