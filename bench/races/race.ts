/** One whole process: plain `node` with these arguments. */
export interface Contestant {
  readonly name: string;
  readonly arguments: readonly string[];
  readonly stdin?: string;
  /** A file that `cat` writes to its stdin. */
  readonly pipeFrom?: string;
  /** The file that it writes, if any. */
  readonly output?: string;
  /** How it should exit, if not with 0. */
  readonly status?: number;
}

export interface Run {
  readonly seconds: number;
  readonly peakBytes: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Upper limits. */
export interface Targets {
  /** Our median time over the faster peer's. */
  readonly timeRatio?: number;
  /** The size of our output over DuckDB's. */
  readonly sizeRatio?: number;
  readonly peakMegabytes?: number;
  /** Our peak memory must be below every peer's. */
  readonly isLeaner?: boolean;
}

export interface Conditions {
  readonly rowCount: number;
  /** For outputs, and for inputs not worth keeping. It is deleted after the race. */
  readonly scratchDirectory: string;
}

export interface Lineup {
  readonly ours: Contestant;
  /** With no peer there is nothing to time against, so the checked run is the only one. */
  readonly peers: readonly Contestant[];
  /** Called once everyone has run, with our run. Throws if our output is wrong. */
  readonly check: (run: Run) => void | Promise<void>;
}

export interface Race {
  readonly name: string;
  readonly targets: Targets;
  /** Multiplies the number of timed runs, for jobs that are very short or very long. */
  readonly runMultiplier?: number;
  readonly prepare: (conditions: Conditions) => Lineup;
}
