// All that pigpipe asks of Spark. Nothing here says what a block holds.

/** Tasks that run one program. */
export interface ShippedStage {
  readonly program: Uint8Array;
  /** An earlier shuffle, of which each task gets one partition. */
  readonly reads?: number;
  readonly tasks: readonly { readonly partition?: number; readonly bytes: Uint8Array }[];
}

/** One call at a time. */
export interface Cluster {
  /** How many tasks can run at once. */
  readonly parallelism: number;
  /** How much `collect` may be asked for. */
  readonly collectBytes: number;
  /** A private place for the files to ship, which lasts as long as the cluster. */
  readonly directory: string;
  /** Puts a file into the one directory from which every later task reads such files. */
  ship(path: string): Promise<void>;
  /** Defines a shuffle of the blocks that some tasks give, and returns its number. They run once it is read. */
  shuffle(stages: readonly ShippedStage[], partitionCount: number): Promise<number>;
  /** The blocks of some partitions, in any order. */
  collect(shuffle: number, partitions: readonly number[]): Promise<Buffer[]>;
  /** Ends whatever is running, and waits for that. */
  close(): Promise<void>;
}
