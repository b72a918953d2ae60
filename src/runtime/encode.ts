import type { RecordBatch, Schema } from 'apache-arrow';
import { exportBatch, exportSchema } from '../columns/arrow/export-column.ts';
import { abandonable } from '../io/waiting.ts';
import type { Batches } from '../operators/operator.ts';
import type { FormatReference } from '../plan/formats/format-reference.ts';
import { ifKnown } from '../schema/unknown-schema.ts';
import type { PlacedSegment, Segment, Sink } from '../sinks/sink.ts';
import type { Tally } from './tally.ts';

export interface Output {
  readonly format: FormatReference<Sink>;
  readonly sink: Sink;
}

/** Rows on their way to a sink, which a task may have encoded already. */
export type Piece =
  { readonly kind: 'batch'; readonly batch: RecordBatch } | { readonly kind: 'segment'; readonly segment: Segment };

export async function* asPieces(batches: Batches): AsyncGenerator<Piece> {
  for await (const batch of batches) yield { kind: 'batch', batch };
}

export async function* batchesOf(pieces: AsyncIterable<Piece>): Batches {
  for await (const piece of pieces) if (piece.kind === 'batch') yield piece.batch;
}

export function schemaForSink(sink: Sink, schema: Schema): Schema | undefined {
  return ifKnown(sink.keepsOffsets ? schema : exportSchema(schema));
}

export function encodeBatches(batches: Batches, sink: Sink, schema: Schema, tally: Tally): AsyncIterable<Segment> {
  async function* counted(): Batches {
    for await (const batch of batches) {
      tally.rowsOut += batch.numRows;
      yield sink.keepsOffsets ? batch : exportBatch(batch);
    }
  }
  return sink.encode(counted(), schemaForSink(sink, schema));
}

/** The whole output: header, segments and footer. `giveUp` ends the wait for a sink that may take no notice of it. */
export async function* encodeOutput(
  pieces: AsyncIterable<Piece>,
  sink: Sink,
  schema: Schema,
  tally: Tally,
  giveUp?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const sinkSchema = schemaForSink(sink, schema);
  const placed: PlacedSegment[] = [];
  let before = await sink.header?.(sinkSchema);
  let offset = 0;
  let isEmpty = true;
  const encode = (batches: Batches): AsyncIterable<Segment> => {
    const segments = encodeBatches(batches, sink, schema, tally);
    return giveUp ? abandonable(segments, giveUp) : segments;
  };
  for await (const { bytes, metadata } of asSegments(pieces, encode)) {
    // Bytes are measured before they are given, as the writer may free them.
    offset += before?.length ?? 0;
    // The header is held back until here, so that a job that fails on its first input has written nothing.
    if (before) yield before;
    before = sink.separator;
    isEmpty = false;
    if (metadata !== undefined) placed.push({ offset, metadata });
    offset += bytes.length;
    yield bytes;
  }
  if (before && isEmpty) yield before;
  if (sink.footer) yield await sink.footer(sinkSchema, placed);
}

/** Passes segments on, and encodes each run of batches between them. */
async function* asSegments(
  pieces: AsyncIterable<Piece>,
  encode: (batches: Batches) => AsyncIterable<Segment>,
): AsyncGenerator<Segment> {
  const iterator = pieces[Symbol.asyncIterator]();
  try {
    let next = await iterator.next();
    async function* runOfBatches(): Batches {
      for (; !next.done && next.value.kind === 'batch'; next = await iterator.next()) yield next.value.batch;
    }
    while (!next.done) {
      const piece = next.value;
      if (piece.kind === 'segment') {
        yield piece.segment;
        next = await iterator.next();
      } else {
        yield* encode(runOfBatches());
        // A sink that stops reading wants no more rows.
        if (!next.done && next.value.kind === 'batch') return;
      }
    }
  } finally {
    await iterator.return?.();
  }
}
