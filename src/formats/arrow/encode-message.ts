import { MessageHeader, MetadataVersion, type Schema } from 'apache-arrow';
import { FileBlock, Footer } from 'apache-arrow/ipc/metadata/file';
import { Message } from 'apache-arrow/ipc/metadata/message';
import { type Block, CONTINUATION, FILE_MAGIC, padded } from './layout.ts';

/** A message's length and header, and room for its body. */
export function encodeMessage(kind: MessageHeader, header: unknown, bodyBytes: number): Buffer {
  const encoded = Message.encode(new Message(bodyBytes, MetadataVersion.V5, kind, header));
  const bytes = Buffer.alloc(8 + padded(encoded.length) + bodyBytes);
  bytes.writeInt32LE(CONTINUATION);
  bytes.writeInt32LE(padded(encoded.length), 4);
  bytes.set(encoded, 8);
  return bytes;
}

export function encodeSchemaMessage(schema: Schema): Buffer {
  return encodeMessage(MessageHeader.Schema, schema, 0);
}

export function encodeFooter(schema: Schema, batches: readonly Block[], dictionaries: readonly Block[]): Buffer {
  const listed = (blocks: readonly Block[]): FileBlock[] =>
    blocks.map(({ offset, headerBytes, bodyBytes }) => new FileBlock(headerBytes, bodyBytes, offset));
  const footer = Footer.encode(new Footer(schema, MetadataVersion.V5, listed(batches), listed(dictionaries)));
  const length = Buffer.alloc(4);
  length.writeInt32LE(footer.length);
  return Buffer.concat([footer, length, FILE_MAGIC]);
}
