import { Monitor, unlessAborted } from '../../io/waiting.ts';
import type { ParallelWork } from './plan-tasks.ts';
import { connectToWorker } from './remote-runner.ts';
import { type TaskEvent, weightOf } from './run-task.ts';
import { TaskQueue, type TaskRunner } from './task-queue.ts';

/** Bounds the work done in vain when the output is given up, and the events held when they weigh nothing. */
const MOST_TASKS_AHEAD_PER_THREAD = 4;

interface Lane {
  readonly runner: TaskRunner;
  /** What its tasks have given and the job has not yet consumed, in order. */
  readonly events: TaskEvent[];
  /** A worker is given its next task in advance, because the calling thread may be busy when it finishes. */
  readonly depth: number;
  state: 'starting' | 'ready' | 'gone';
  unfinished: number;
}

/** Deals tasks to the calling thread and to workers as they come free. A worker that never starts gets none. */
export class Scheduler {
  readonly #work: ParallelWork;
  readonly #signal: AbortSignal;
  readonly #borrows: boolean;
  readonly #monitor = new Monitor();
  readonly #lanes: Lane[] = [];
  /** The lane of each task that has been dealt. */
  readonly #owners: Lane[] = [];
  #dealUpTo = 0;
  #failure: { error: unknown } | undefined;

  /** `borrows` says that a parcel's buffer may be used again once the next event is asked for. */
  constructor(work: ParallelWork, signal: AbortSignal, borrows: boolean) {
    this.#borrows = borrows;
    this.#work = work;
    this.#signal = signal;
    const runner = new TaskQueue(work.stage, (event) => this.#receive(lane, event));
    const lane: Lane = { runner, events: [], depth: 1, state: 'ready', unfinished: 0 };
    this.#lanes.push(lane);
  }

  get threadsUsed(): number {
    return new Set(this.#owners).size;
  }

  /** Resolves when each has started or failed to. */
  startWorkers(count: number): Promise<void> {
    for (let index = 0; index < count; index++) {
      const runner = connectToWorker(index, this.#work, {
        onReady: () => this.#setState(lane, 'ready'),
        onEvent: (event) => this.#receive(lane, event),
        onLost: (error) => {
          if (lane.unfinished > 0) this.#failure ??= { error };
          this.#setState(lane, 'gone');
        },
      });
      const lane: Lane = { runner, events: [], depth: 2, state: 'starting', unfinished: 0 };
      this.#lanes.push(lane);
    }
    return this.#monitor.until(() => this.#lanes.every(({ state }) => state !== 'starting'));
  }

  /** The events of a task. Tasks must be asked for in order. */
  async *eventsOf(index: number): AsyncGenerator<TaskEvent> {
    const ahead = this.#lanes.length > 1 ? MOST_TASKS_AHEAD_PER_THREAD * this.#lanes.length : 1;
    this.#dealUpTo = Math.min(this.#work.tasks.length, index + ahead);
    this.#deal();
    for (;;) {
      await unlessAborted(
        this.#monitor.until(() => this.#failure || this.#owners[index]?.events.length),
        this.#signal,
      );
      if (this.#failure) throw this.#failure.error;
      const { events, runner } = this.#owners[index];
      const [event] = events.splice(0, 1);
      const isLent = this.#borrows && event.kind === 'parcel';
      if (!isLent) runner.release(weightOf(event));
      yield event;
      if (isLent) runner.release(weightOf(event), event.parcel.buffer);
      if (event.kind === 'done' || event.kind === 'failed') return;
    }
  }

  async stop(): Promise<void> {
    this.#dealUpTo = 0;
    await Promise.all(this.#lanes.map(({ runner }) => runner.stop()));
  }

  #deal(): void {
    for (const lane of this.#lanes) {
      while (lane.state === 'ready' && this.#owners.length < this.#dealUpTo) {
        // The last tasks wait for whoever is free first.
        const isNearEnd = this.#work.tasks.length - this.#owners.length <= this.#lanes.length;
        if (lane.unfinished >= (isNearEnd ? 1 : lane.depth)) break;
        lane.unfinished++;
        lane.runner.add(this.#work.tasks[this.#owners.length]);
        this.#owners.push(lane);
      }
    }
  }

  #receive(lane: Lane, event: TaskEvent): void {
    lane.events.push(event);
    if (event.kind === 'done' || event.kind === 'failed') lane.unfinished--;
    this.#deal();
    this.#monitor.notify();
  }

  #setState(lane: Lane, state: Lane['state']): void {
    lane.state = state;
    this.#deal();
    this.#monitor.notify();
  }
}
