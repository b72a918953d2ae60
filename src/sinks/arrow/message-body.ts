import { type Field, MessageHeader, Type } from 'apache-arrow';
import { CompressionType } from 'apache-arrow/fb/compression-type';
import {
  BodyCompression,
  BufferRegion,
  DictionaryBatch,
  FieldNode,
  RecordBatch,
} from 'apache-arrow/ipc/metadata/message';
import { viewsOfBytes } from '../../columns/arrow/views.ts';
import { type Column, offsetsOf, validityOf } from '../../columns/column.ts';
import { encodeMessage } from '../../formats/arrow/encode-message.ts';
import { NOT_COMPRESSED, padded } from '../../formats/arrow/layout.ts';
import type { Dictionaries } from './dictionaries.ts';

export type Compress = (bytes: Uint8Array) => Uint8Array;

const NOTHING = new Uint8Array();

/** The columns of one record batch or dictionary batch. */
export class MessageBody {
  readonly #dictionaries: Dictionaries;
  readonly #compress: Compress | undefined;
  readonly #nodes: FieldNode[] = [];
  readonly #buffers: Uint8Array[] = [];
  readonly #viewBufferCounts: number[] = [];

  constructor(dictionaries: Dictionaries, compress: Compress | undefined) {
    this.#dictionaries = dictionaries;
    this.#compress = compress;
  }

  /** Takes an exported column, and lays it out as the field says. */
  add(column: Column, field: Field): this {
    const { typeId, children } = field.type;
    this.#nodes.push(new FieldNode(column.length, column.nullCount));
    if (typeId !== Type.Null) {
      for (const buffer of [validityOf(column) ?? NOTHING, ...this.#buffersOf(column, field)]) this.#addBuffer(buffer);
    }
    column.children.forEach((child, index) => void this.add(child, children[index]));
    return this;
  }

  encode(rowCount: number, dictionaryId?: number): { bytes: Buffer; bodyBytes: number } {
    let bodyBytes = 0;
    const regions = this.#buffers.map(({ length }) => {
      bodyBytes += padded(length);
      return new BufferRegion(bodyBytes - padded(length), length);
    });
    const compression = this.#compress ? new BodyCompression(CompressionType.ZSTD) : null;
    const batch = new RecordBatch(rowCount, this.#nodes, regions, compression, this.#viewBufferCounts);
    const bytes =
      dictionaryId === undefined
        ? encodeMessage(MessageHeader.RecordBatch, batch, bodyBytes)
        : encodeMessage(MessageHeader.DictionaryBatch, new DictionaryBatch(batch, dictionaryId), bodyBytes);
    for (const [index, buffer] of this.#buffers.entries())
      bytes.set(buffer, bytes.length - bodyBytes + regions[index].offset);
    return { bytes, bodyBytes };
  }

  /** Those after the validity bitmap. */
  #buffersOf(column: Column, field: Field): ArrayBufferView[] {
    const values = column.values ? [column.values] : [];
    switch (field.typeId) {
      case Type.Dictionary:
        return [this.#dictionaries.indicesOf(column, field)];
      case Type.Utf8View:
      case Type.BinaryView:
        this.#viewBufferCounts.push(1);
        return [viewsOfBytes(column), ...values];
      case Type.LargeUtf8:
      case Type.LargeBinary:
      case Type.LargeList:
        return [widened(offsetsOf(column)), ...values];
      case Type.Utf8:
      case Type.Binary:
      case Type.List:
      case Type.Map:
        return [offsetsOf(column), ...values];
      default:
        return values;
    }
  }

  #addBuffer({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    const plain = new Uint8Array(buffer, byteOffset, byteLength);
    const packed = byteLength > 0 && this.#compress?.(plain);
    if (!packed) return void this.#buffers.push(plain);
    const isWorthIt = packed.length < byteLength;
    const prefix = new Uint8Array(BigInt64Array.of(isWorthIt ? BigInt(byteLength) : NOT_COMPRESSED).buffer);
    this.#buffers.push(Buffer.concat([prefix, isWorthIt ? packed : plain]));
  }
}

function widened(offsets: Int32Array): Int32Array {
  const halves = new Int32Array(2 * offsets.length);
  for (let row = 0; row < offsets.length; row++) halves[2 * row] = offsets[row];
  return halves;
}
