import type { RecordBatch, Schema } from 'apache-arrow';
import { exportColumn } from '../../columns/arrow/export-column.ts';
import { columnsOf } from '../../columns/batch.ts';
import { encodeFooter, encodeSchemaMessage } from '../../formats/arrow/encode-message.ts';
import { type Block, END_OF_STREAM, FILE_START } from '../../formats/arrow/layout.ts';
import type { ArrowSinkOptions } from '../../formats/arrow/options.ts';
import { loadZstdCompressor } from '../../io/codecs/zstd.ts';
import type { PlacedSegment, Segment } from '../sink.ts';
import { Dictionaries } from './dictionaries.ts';
import { MessageBody } from './message-body.ts';
import { EXPORTING, storedSchema } from './stored-fields.ts';

export interface MessageFacts extends Omit<Block, 'offset'> {
  readonly isDictionary: boolean;
}

export function headerOf(schema: Schema, { stream }: ArrowSinkOptions): Uint8Array {
  const message = encodeSchemaMessage(storedSchema(schema));
  return stream ? message : Buffer.concat([FILE_START, message]);
}

/** In a stream, each batch comes after dictionaries of its own. A file has one for each column, after the batches. */
export async function* encodeBatches(
  batches: AsyncIterable<RecordBatch>,
  schema: Schema,
  { stream, compression }: ArrowSinkOptions,
): AsyncGenerator<Segment<MessageFacts>> {
  const { fields } = storedSchema(schema);
  const compress = compression === 'zstd' ? await loadZstdCompressor() : undefined;
  const dictionaries = new Dictionaries();
  function segmentOf(body: MessageBody, rowCount: number, dictionaryId?: number): Segment<MessageFacts> {
    const { bytes, bodyBytes } = body.encode(rowCount, dictionaryId);
    const facts = { headerBytes: bytes.length - bodyBytes, bodyBytes, isDictionary: dictionaryId !== undefined };
    // A stream may never end, and has no footer to keep these for.
    return { bytes, metadata: stream ? undefined : facts };
  }
  function* dictionarySegments(): Generator<Segment<MessageFacts>> {
    for (const { field, values } of dictionaries.drain()) {
      const body = new MessageBody(dictionaries, compress).add(values, field.clone({ type: field.type.dictionary }));
      yield segmentOf(body, values.length, field.type.id);
    }
  }
  for await (const batch of batches) {
    if (batch.numRows === 0) continue;
    const body = new MessageBody(dictionaries, compress);
    for (const [index, column] of columnsOf(batch).entries()) {
      body.add(exportColumn(column, schema.fields[index], EXPORTING), fields[index]);
    }
    if (stream) yield* dictionarySegments();
    yield segmentOf(body, batch.numRows);
  }
  yield* dictionarySegments();
}

export function footerOf(
  schema: Schema,
  messages: readonly PlacedSegment<MessageFacts>[],
  { stream }: ArrowSinkOptions,
): Uint8Array {
  if (stream) return Buffer.from(END_OF_STREAM);
  const blocks = messages.map(({ offset, metadata }) => ({ offset, ...metadata }));
  const [batches, dictionaries] = [false, true].map((kind) =>
    blocks.filter(({ isDictionary }) => isDictionary === kind),
  );
  return Buffer.concat([END_OF_STREAM, encodeFooter(storedSchema(schema), batches, dictionaries)]);
}
