// What a task is told, and what it answers. All of it is plain data.
import type { Schema } from 'apache-arrow';
import type { Limits } from '../../errors/limits.ts';
import type { Reference, SortKey } from '../../expressions/expression.ts';
import type { FileFacts } from '../../io/file-input.ts';
import type { PendingUpload } from '../../io/remote/pending-upload.ts';
import type { SpillSpace } from '../../memory/spill-file.ts';
import type { BoundStep } from '../../operators/steps.ts';
import type { FormatReference } from '../../plan/formats/format-reference.ts';
import type { Scan } from '../../plan/scan.ts';
import type { Segment, Sink } from '../../sinks/sink.ts';
import type { ByteRange, Source } from '../../sources/source.ts';
import type { Checks } from '../rejects/found-rejects.ts';
import type { Reject } from '../rejects/reject.ts';
import type { Report } from '../tally.ts';
import type { PackedError } from '../threads/messages.ts';
import type { Parcel } from '../threads/parcel.ts';

/** What all the tasks of a stage do: they read rows, put them through steps, and send them on. */
export interface Program {
  readonly settings: Settings;
  /** The users' modules and the AWS SDK, each with the name of its shipped bundle. */
  readonly modules: ReadonlyMap<string, string>;
  readonly origin: Origin;
  readonly steps: readonly TaskStep[];
  readonly route: Route;
  /** Of the rows. The two partitions after these take the outcomes and the notes. */
  readonly partitionCount: number;
  /** Which input of the next step the rows are. */
  readonly input: number;
}

export const outcomesPartition = (partitionCount: number): number => partitionCount;
export const notesPartition = (partitionCount: number): number => partitionCount + 1;

/** What is the same for a whole run. */
export interface Settings {
  readonly batchRows: number;
  readonly memory: number | string;
  readonly forcesSpill: boolean;
  readonly limits: Limits;
  readonly everyWarning: boolean;
  readonly hearsStderr: boolean;
  /** The default time zone that a script has set, and that of the process that runs the job. */
  readonly zone: string | undefined;
  readonly processZone: string;
  /** Makes a task that is tried again draw the same random numbers. */
  readonly seed: number;
  /** The users' sources. Their converters may be called on in any stage. */
  readonly sources: readonly FormatReference<Source>[];
}

export interface FlowFacts {
  readonly schema: Schema;
  readonly sourceBytes: number;
}

export type Origin =
  | { readonly kind: 'load'; readonly format: FormatReference<Source>; readonly scan: Scan; readonly checks?: Checks }
  /** The first step takes all the inputs. */
  | { readonly kind: 'shuffle'; readonly inputs: readonly FlowFacts[] };

export interface TaskStep {
  /** A union has one input here, and gives it the names of `schema`. */
  readonly step: BoundStep;
  /** Of its output. */
  readonly schema: Schema;
  /** One more input, which every task reads whole from a shipped file. */
  readonly broadcast?: { readonly file: string; readonly schema: Schema; readonly isFirst: boolean };
  /** For a command, the names under which its files were shipped. */
  readonly copies?: readonly string[];
  /** Set where the step has seen these rows before, and has given their warnings. */
  readonly isQuiet?: boolean;
}

/** The keys of some rows: expressions, or so many first columns. */
export type Keys = readonly SortKey[] | number;

export type Route =
  /** Into a partition of the task's own. With `sampling`, the outcome has a sample of those keys. */
  | { readonly kind: 'keep'; readonly sampling?: Keys }
  /** The same, but encoded if there is a sink and enough rows for it. */
  | { readonly kind: 'result'; readonly sink?: FormatReference<Sink> }
  | PartsRoute
  | Partitioner
  /** Only the outcome is wanted. */
  | { readonly kind: 'count' }
  /** Cuts a partition's blocks, as they are, into the task's pages. */
  | { readonly kind: 'pages'; readonly pageBytes: number };

export type Partitioner =
  | { readonly kind: 'gather' }
  | { readonly kind: 'deal' }
  | { readonly kind: 'hash'; readonly keys: Keys }
  /** A partition starts at each bound. */
  | { readonly kind: 'range'; readonly keys: Keys; readonly bounds: readonly Uint8Array[] };

/** A directory of part files. */
export interface Parts {
  readonly directory: string;
  readonly sink: FormatReference<Sink>;
  /** What goes before and after the number in a file's name. */
  readonly name: readonly [string, string];
  readonly partitionBy?: readonly Reference[];
}

export interface PartsRoute extends Parts {
  readonly kind: 'parts';
  readonly digits: number;
}

/** What is a task's own. */
export interface Share {
  readonly splits?: readonly (ByteRange & { readonly facts: FileFacts })[];
  /** The partition that it reads. */
  readonly partition?: number;
  /** For the first step, if that counts rows: how many the earlier tasks have. */
  readonly before?: number;
  readonly pages?: { readonly first: number; readonly count: number };
}

export interface Task extends Share {
  /** Within its round, and within its run. */
  readonly index: number;
  readonly serial: number;
}

/** What the blocks of rows hold. */
export type Cargo = { readonly parcel: Parcel } | { readonly segment: Segment };

/** What a task may have any amount of for the caller. `rows` is how many it had given by then. */
export type Note = { readonly rejects: readonly Reject[]; readonly rows: number } | { readonly stderr: Uint8Array };

export interface Amount {
  rows: number;
  bytes: number;
}

export interface Outcome {
  /** Of the source, whose lines count from the start of the split. */
  readonly reading: Report;
  /** Of the steps and the sink. */
  readonly working: Report;
  /** Whether the splits were read to their end, so that `reading.overranTo` is known. */
  readonly isReadWhole: boolean;
  readonly spills: SpillSpace['spills'];
  /** The rows that came of the steps. */
  readonly rows: number;
  /** By partition. */
  readonly sent: ReadonlyMap<number, Amount>;
  readonly sample?: readonly Uint8Array[];
  /** The files that this attempt made. */
  readonly written?: Written;
  /** One that another attempt would meet too. */
  readonly failure?: PackedError;
}

export interface Written {
  readonly files: readonly string[];
  readonly bytes: number;
  /** On a disk, the attempt's own folder, which has the files. In S3, they are uploads yet to be completed. */
  readonly folder: string;
  readonly uploads: readonly PendingUpload[];
}
