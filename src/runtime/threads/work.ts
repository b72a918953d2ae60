import type { Schema } from 'apache-arrow';
import type { FileInput } from '../../io/file-input.ts';
import type { WindowInput } from '../../io/window-input.ts';
import type { FormatReference } from '../../plan/formats/format-reference.ts';
import type { Sink } from '../../sinks/sink.ts';
import type { ByteRange, Source } from '../../sources/source.ts';
import type { Stage } from '../stage.ts';
import type { Parcel } from './parcel.ts';

export interface TaskSplit extends ByteRange {
  readonly input: FileInput | WindowInput;
}

/** One range of a large file or of a stream, or several whole files. */
export type Splits = readonly TaskSplit[];

/** What a thread does in one go: it reads some splits, or it encodes some rows. */
export type Task = Splits | Parcel;

export interface TaskSupply<Kind extends Task = Splits> {
  /** What the calling thread reads by itself, before the tasks. */
  readonly opening?: Splits;
  readonly tasks: Iterable<Kind> | AsyncIterable<Kind>;
  /** Infinite where it is not known. */
  readonly count: number;
  /** Set where a task holds its bytes, so that fewer should wait. */
  readonly isHeavy?: boolean;
  /** Hears that all of a task's output has been consumed. */
  finished?(task: Kind): void;
  /** Set where the tasks cannot tell how far into a file they are. */
  storedPosition?(): number;
  /** Ends every wait for more input. */
  close?(): Promise<void>;
}

/** What every task runs. */
export interface TaskStage {
  /** Absent where the tasks are parcels. */
  readonly reading?: Stage;
  /** Of the rows that come of it. */
  readonly schema: Schema;
  /** Whether the parcels hold the batches of records/packed-batch.ts. */
  readonly isPacked?: boolean;
  /** Set if the rows go straight into a sink, on the same thread. */
  readonly sink?: Sink;
}

export interface ParallelWork {
  readonly stage: TaskStage;
  /** The recipes by which a worker makes its source and sink. */
  readonly formats: {
    readonly source?: FormatReference<Source>;
    readonly sink?: FormatReference<Sink>;
    /** The users' modules that these and the steps name. */
    readonly modules?: readonly string[];
  };
}

export function isParcel(task: Task): task is Parcel {
  return !Array.isArray(task);
}
