import type { Schema } from 'apache-arrow';
import type { FileInput } from '../../io/file-input.ts';
import type { FormatReference } from '../../plan/formats/format-reference.ts';
import type { Sink } from '../../sinks/sink.ts';
import type { ByteRange, Source } from '../../sources/source.ts';
import type { Stage } from '../stage.ts';
import type { Parcel } from './parcel.ts';

export interface FileSplit extends ByteRange {
  readonly input: FileInput;
}

/** What a thread does in one go: it reads one range of a large file or several whole files, or it encodes some rows. */
export type Task = readonly FileSplit[] | Parcel;

/** What every task runs. */
export interface TaskStage {
  /** Absent where the tasks are parcels. */
  readonly reading?: Stage;
  /** Of the rows that come of it. */
  readonly schema: Schema;
  /** Set if those go straight into a sink, on the same thread. */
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
