import { Monitor, unlessAborted } from '../../io/waiting.ts';
import { connectToWorker } from './remote-runner.ts';
import { type TaskEvent, weightOf } from './run-task.ts';
import { TaskQueue, type TaskRunner } from './task-queue.ts';
import type { ParallelWork, Task, TaskSupply } from './work.ts';

/** Bounds the work done in vain when the output is given up, and the events held when they weigh nothing. */
const MOST_TASKS_AHEAD_PER_THREAD = { usual: 3, heavy: 2 };
/** A worker is given its next task in advance, because the calling thread may be busy when it finishes. */
const TASKS_PER_WORKER = 2;

interface Lane {
  readonly runner: TaskRunner;
  /** What its tasks have given and the job has not yet consumed, in order. */
  readonly events: TaskEvent[];
  state: 'starting' | 'ready' | 'gone';
  unfinished: number;
}

interface Turn<Kind> {
  readonly task: Kind;
  lane?: Lane;
}

/**
 * Deals tasks to workers as they come free. A worker that never starts gets none. The calling thread has the rest of
 * the job to do, so it takes one only when it would otherwise wait.
 */
export class Scheduler<Kind extends Task> {
  readonly #work: ParallelWork;
  readonly #signal: AbortSignal;
  readonly #borrows: boolean;
  readonly #monitor = new Monitor();
  readonly #home: Lane;
  readonly #workers: Lane[] = [];
  readonly #used = new Set<Lane>();
  /** The tasks whose events have not all been consumed. */
  readonly #turns: Turn<Kind>[] = [];
  #supply: 'open' | 'ended' | 'stopped' = 'open';
  #failure: { error: unknown } | undefined;

  /** `borrows` says that a parcel's buffer may be used again once the next event is asked for. */
  constructor(work: ParallelWork, signal: AbortSignal, borrows: boolean) {
    this.#borrows = borrows;
    this.#work = work;
    this.#signal = signal;
    const runner = new TaskQueue(work.stage, (event) => this.#receive(this.#home, event));
    this.#home = { runner, events: [], state: 'ready', unfinished: 0 };
  }

  get threadsUsed(): number {
    return Math.max(1, this.#used.size);
  }

  /** Resolves when each has started or failed to. */
  startWorkers(count: number): Promise<void> {
    for (let index = 0; index < count; index++) {
      const runner = connectToWorker(index, this.#work, {
        onReady: () => this.#setState(lane, 'ready'),
        onEvent: (event) => this.#receive(lane, event),
        onInputFailed: (error) => {
          this.#failure ??= { error };
          this.#changed();
        },
        onLost: (error) => {
          if (lane.unfinished > 0) this.#failure ??= { error };
          this.#setState(lane, 'gone');
        },
      });
      const lane: Lane = { runner, events: [], state: 'starting', unfinished: 0 };
      this.#workers.push(lane);
    }
    this.#changed();
    return this.#monitor.until(() => this.#workers.every(({ state }) => state !== 'starting'));
  }

  /** Each task in turn, with its events, which must all be consumed before the next is asked for. */
  async *run(supply: Omit<TaskSupply<Kind>, 'count'>): AsyncGenerator<[Kind, AsyncIterable<TaskEvent>]> {
    const supplying = this.#takeIn(supply);
    // Its error is thrown in its turn, after the tasks that came before it.
    supplying.catch(() => {});
    try {
      for (;;) {
        await this.#until(() => this.#turns.length > 0 || this.#supply === 'ended');
        const [turn] = this.#turns;
        if (!turn) return await supplying;
        yield [turn.task, this.#eventsOf(turn)];
        this.#turns.shift();
        supply.finished?.(turn.task);
        this.#changed();
      }
    } finally {
      this.#supply = 'stopped';
      this.#changed();
      const stopping = [this.#home, ...this.#workers].map(({ runner }) => runner.stop());
      await Promise.allSettled([...stopping, supply.close?.(), supplying]);
    }
  }

  async #takeIn({ tasks, isHeavy }: Omit<TaskSupply<Kind>, 'count'>): Promise<void> {
    const mostAhead = MOST_TASKS_AHEAD_PER_THREAD[isHeavy ? 'heavy' : 'usual'];
    const hasRoom = (): boolean => this.#turns.length < mostAhead * (this.#workers.length + 1);
    try {
      for await (const task of tasks) {
        this.#turns.push({ task });
        this.#changed();
        await this.#monitor.until(() => hasRoom() || this.#supply === 'stopped');
        if (this.#supply === 'stopped') return;
      }
    } finally {
      if (this.#supply === 'open') this.#supply = 'ended';
      this.#changed();
    }
  }

  async *#eventsOf(turn: Turn<Kind>): AsyncGenerator<TaskEvent> {
    const hasEvent = (): boolean => {
      if (turn.lane?.events.length) return true;
      if (this.#home.unfinished === 0) this.#dealTo(this.#home);
      return false;
    };
    for (;;) {
      await this.#until(hasEvent);
      const { events, runner } = turn.lane as Lane;
      const [event] = events.splice(0, 1);
      const isLent = this.#borrows && event.kind === 'parcel';
      if (!isLent) runner.release(weightOf(event));
      yield event;
      if (isLent) runner.release(weightOf(event), event.parcel.buffer);
      if (event.kind === 'done' || event.kind === 'failed') return;
    }
  }

  async #until(condition: () => boolean): Promise<void> {
    await unlessAborted(
      this.#monitor.until(() => this.#failure || condition()),
      this.#signal,
    );
    if (this.#failure) throw this.#failure.error;
  }

  #dealTo(lane: Lane): void {
    const turn = this.#turns.find((candidate) => !candidate.lane);
    if (!turn) return;
    turn.lane = lane;
    lane.unfinished++;
    lane.runner.add(turn.task);
    this.#used.add(lane);
  }

  #changed(): void {
    for (let depth = 1; depth <= TASKS_PER_WORKER && this.#supply !== 'stopped'; depth++) {
      // The last tasks wait for whoever is free first.
      const left = this.#turns.filter(({ lane }) => !lane).length;
      if (depth > 1 && this.#supply === 'ended' && left <= this.#workers.length + 1) break;
      for (const lane of this.#workers) if (lane.state === 'ready' && lane.unfinished < depth) this.#dealTo(lane);
    }
    this.#monitor.notify();
  }

  #receive(lane: Lane, event: TaskEvent): void {
    lane.events.push(event);
    if (event.kind === 'done' || event.kind === 'failed') lane.unfinished--;
    this.#changed();
  }

  #setState(lane: Lane, state: Lane['state']): void {
    lane.state = state;
    this.#changed();
  }
}
