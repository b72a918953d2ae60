const INTERVAL_MS = 100;

/** How far a run has got. No count ever goes down. */
export interface Progress {
  /** The records that parsed, before any filter. */
  readonly rowsRead: number;
  /** Of files as they are stored, compressed or not, and with the parts that were skipped. */
  readonly bytesRead: number;
  /** What `bytesRead` comes to if all is read. Undefined if an input is a stream. */
  readonly totalBytes: number | undefined;
  readonly rowsWritten: number;
}

/** Tells a listener of the progress ten times a second, if there has been any. */
export class ProgressReporter {
  readonly #measure: () => Progress;
  readonly #listener: (progress: Progress) => void;
  readonly #timer: NodeJS.Timeout;
  #reported = '';

  /** `fail` gets what the listener throws between the calls of `report`. */
  constructor(measure: () => Progress, listener: (progress: Progress) => void, fail: (error: unknown) => void) {
    this.#measure = measure;
    this.#listener = listener;
    this.#timer = setInterval(() => {
      try {
        this.report();
      } catch (error) {
        this.stop();
        fail(error);
      }
    }, INTERVAL_MS).unref();
  }

  report(): void {
    const progress = this.#measure();
    const counts = JSON.stringify(progress);
    if (counts === this.#reported) return;
    this.#reported = counts;
    this.#listener(progress);
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
