import type { RecordBatch, Schema } from 'apache-arrow';
import type { Partitioning } from './partitioning.ts';

/**
 * Writes a format: a header, then segments in the order of their rows, then a footer. A sink keeps no state between
 * calls. The schema is undefined for a relation that has none; its batches have one column, a list of each row's fields.
 */
export interface Sink<Metadata = unknown> {
  /** Called when a job is planned. Throws if the format cannot hold such rows. */
  checkSchema(schema: Schema | undefined): void | Promise<void>;
  header?(schema: Schema | undefined): Uint8Array | Promise<Uint8Array>;
  /** Turns consecutive batches into bytes. One output may take several calls, each with a part of the rows. */
  encode(batches: AsyncIterable<RecordBatch>, schema: Schema | undefined): AsyncIterable<Segment<Metadata>>;
  /** Goes between each two segments of an output, as the commas of a JSON array do. */
  readonly separator?: Uint8Array;
  /** Gets the segments that had metadata. */
  footer?(schema: Schema | undefined, segments: readonly PlacedSegment<Metadata>[]): Uint8Array | Promise<Uint8Array>;
  /** Files that go beside the data, by name, such as `.pig_schema`. With this, a path always becomes a directory. */
  sideFiles?(schema: Schema | undefined): Record<string, string | Uint8Array>;
  /** @internal For a sink that lays out a directory of its own. It then gets the rows of one file at a time. */
  partitioning?(schema: Schema): Partitioning;
  /** For the part files of a directory, such as `.parquet`. */
  readonly extension?: string;
  /**
   * A thread that has fewer rows than this passes them on unencoded, to join those of its neighbours. With
   * `Infinity`, one call of `encode` gets them all.
   */
  readonly minimumRows?: number;
  /** True if `encode` is done with each batch when it asks for the next, which lets the source reuse its buffers. */
  readonly borrowsBatches?: boolean;
  /** @internal Whether columns arrive as the engine holds them, datetimes with their offsets, and not exported. */
  readonly keepsOffsets?: boolean;
}

export interface Segment<Metadata = unknown> {
  /** These may be written later, so the sink must not change them. */
  readonly bytes: Uint8Array;
  /** Plain data for the footer. */
  readonly metadata?: Metadata;
}

export interface PlacedSegment<Metadata = unknown> {
  /** Where the segment starts in the output. */
  readonly offset: number;
  readonly metadata: Metadata;
}
