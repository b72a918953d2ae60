import type { Field, RecordBatch, Schema } from 'apache-arrow';
import type { WarningKind } from '../errors/warnings.ts';
import type { Converter } from '../formats/text/converter.ts';
import type { Input } from '../io/input.ts';
import type { Condition } from './condition.ts';

/** Reads a format. A source keeps no state between calls, so one can serve many runs. */
export interface Source {
  /**
   * The schema of the inputs, asked for when a job is planned; undefined if they have none. `declared` is the schema
   * that the user gave. Where the answer differs from it, the fields are renamed and cast to it, by position.
   * `paths` are the inputs as the user named them, globs and all; a stream has none.
   */
  determineSchema(
    inputs: readonly Input[],
    declared: Schema | undefined,
    paths?: readonly string[],
  ): Schema | undefined | Promise<Schema | undefined>;
  /** Says what the job needs, and asks which of it `read` will honour. The engine makes up for the rest. */
  fieldsToRead?(request: ReadRequest): Honoured;
  /** Cuts an input into ranges of about `targetBytes` that can be read apart. Without this, it is read whole. */
  splits?(input: Input, targetBytes: number): ByteRange[] | Promise<ByteRange[]>;
  /** The batches may have more columns than were asked for; they are picked by name. */
  read(split: Split, request: ReadRequest, context: ReadContext): AsyncIterable<RecordBatch>;
  /** Set this to read anywhere in an input. One without a size is then first copied to the temporary directory. */
  readonly needsRandomAccess?: boolean;
  /** @internal Whether `read` takes any range of an input that has no size, and looks at nothing before it. */
  splitsStream?(input: Input): boolean | Promise<boolean>;
  /** @internal How much text would be about as much work as this request, where the input's size does not tell. */
  textBytes?(input: Input, request: ReadRequest): Promise<number>;
  /** Casts this source's bytearrays, wherever in the job that happens. The default is `utf8Converter`. */
  readonly converter?: Converter;
  /**
   * Set this if each file names its own columns. `determineSchema` is then asked about one input at a time, and the
   * answers are merged by name. A request has its file's own schema: the engine widens values, and adds what is missing.
   * A declared schema whose names are all columns picks those.
   */
  readonly schemaPerFile?: boolean;
}

export interface ByteRange {
  readonly start: number;
  /** Infinity for the end of the input. */
  readonly end: number;
}

export interface Split extends ByteRange {
  readonly input: Input;
}

export interface RequestedField {
  /** Its position in the whole record, or for a member, in its tuple. */
  readonly position: number;
  /** The whole field, whatever parts of it are needed. */
  readonly field: Field;
  /** Of a tuple, or of a bag's tuples: the job reads only these, at least one. The others may be null or left out. */
  readonly members?: readonly RequestedField[];
  /** Of a map: the job looks up only these. The other entries may be left out. */
  readonly keys?: readonly string[];
}

export interface RowFilter {
  /** What the condition reads. These need not be among the request's fields. */
  readonly fields: readonly RequestedField[];
  /** True of every row that is kept, and perhaps of others. Undefined if so little cannot describe the filter. */
  readonly condition?: Condition;
  /** Takes a batch that has `fields`, as `read` might give it, and gives the numbers of the rows to keep. */
  select(batch: RecordBatch): Int32Array;
}

export interface ReadRequest {
  /** The schema of the whole record, if there is one. */
  readonly schema: Schema | undefined;
  /** Undefined asks for whole rows, of any width, from an input that has no schema. */
  readonly fields: readonly RequestedField[] | undefined;
  /** The job keeps only the rows that pass all of these. */
  readonly filters: readonly RowFilter[];
  /** The job needs no more rows than this, counted after the filters. */
  readonly limit?: number;
}

export interface Honoured {
  /**
   * `true`: the source drops every row that a filter does not keep. `'inexact'`: it uses the filters to skip what it
   * can, and the engine tests the rows that are left.
   */
  readonly filters?: boolean | 'inexact';
}

export interface RecordProblem {
  readonly message: string;
  /** Where the record starts, counted from 1 at the start of the split. */
  readonly line?: number;
  /** For the rejects: a bad record as it was written, without its last line end. */
  readonly text?: string;
  /** How many rows of the next batch come before a bad record. A job whose limit those satisfy never meets it. */
  readonly rowsBefore?: number;
}

export interface ReadContext {
  /** The most rows that a batch should have. */
  readonly batchRows: number;
  /** True if the job is done with each batch by the time that it asks for the next. */
  readonly mayReuseBuffers: boolean;
  readonly signal: AbortSignal;
  /**
   * True under `strict` and `rejects`. The source then checks every field of every record, whatever the request asks
   * for, and a record that it would otherwise keep with a warning, as for a failed cast, is a `bad-record`.
   */
  readonly checksEveryField: boolean;
  /**
   * Counts a warning; a `bad-record` is one that the source leaves out. `describe` is called at once or not at all.
   * Bad records are held until the next batch, so a source that finds many in a row should give an empty one.
   */
  warn(kind: WarningKind, describe: () => RecordProblem): void;
  /** Adds to the count of records parsed, before any filter, and of the lines and bytes that they took. */
  progress(read: { records: number; lines?: number; bytes?: number }): void;
  /** Says that the last record ran on to this offset, so the next split cannot have begun at a record. */
  overran(offset: number): void;
}
