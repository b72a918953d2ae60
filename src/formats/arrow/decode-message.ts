// The headers of Arrow's Message.fbs, and which of a body's buffers belong to which column.
import { MessageHeader, MetadataVersion, Type, type Union, UnionMode } from 'apache-arrow';
import type { StoredField } from './decode-schema.ts';
import { LARGE_LIST_VIEW, LIST_VIEW, RUN_END_ENCODED } from './decode-type.ts';
import { FlatTable } from './flat-table.ts';
import { damage } from './layout.ts';

export interface Message {
  readonly kind: MessageHeader;
  readonly header: FlatTable;
  readonly bodyBytes: number;
  readonly version: MetadataVersion;
  readonly metadata: Map<string, string>;
}

/** A buffer's place in a body. */
export interface Region {
  readonly start: number;
  readonly end: number;
}

export interface PlacedField {
  readonly stored: StoredField;
  readonly length: number;
  readonly nullCount: number;
  readonly regions: readonly Region[];
  readonly children: readonly PlacedField[];
}

export interface PlacedBatch {
  readonly rowCount: number;
  readonly columns: readonly PlacedField[];
  readonly codec: string | undefined;
}

/** Any other type has two buffers. */
const BUFFER_COUNTS: Record<number, number> = {
  [Type.Null]: 0,
  [RUN_END_ENCODED]: 0,
  [Type.Struct]: 1,
  [Type.FixedSizeList]: 1,
  [Type.Binary]: 3,
  [Type.Utf8]: 3,
  [Type.LargeBinary]: 3,
  [Type.LargeUtf8]: 3,
  [LIST_VIEW]: 3,
  [LARGE_LIST_VIEW]: 3,
};

export function decodeMessage(bytes: Uint8Array): Message {
  const table = FlatTable.root(bytes);
  const [version, bodyBytes] = [table.integer(0, 2), table.integer(3, 8)];
  if (version < MetadataVersion.V4) damage('a message is from before Arrow 0.8, or is none');
  if (bodyBytes < 0) damage('a message has a negative length');
  const header = table.table(2) ?? damage('a message has no header');
  return { kind: table.integer(1, 1), header, bodyBytes, version, metadata: table.metadata(4) };
}

/** The fields' nodes and buffers are listed depth first. */
export function placeBatch(message: Message, fields: readonly StoredField[]): PlacedBatch {
  const batch = message.kind === MessageHeader.DictionaryBatch ? message.header.table(1) : message.header;
  if (!batch) damage('a dictionary has no values');
  const [nodes, buffers, viewBufferCounts] = [batch.structs(1, 8, 8), batch.structs(2, 8, 8), batch.structs(4, 8)].map(
    (list) => list.values(),
  );
  const misfit = (): never => damage('a batch does not fit the schema');
  const next = (list: Iterator<number[]>): number[] => list.next().value ?? misfit();

  function nextRegion(): Region {
    const [start, length] = next(buffers);
    const isWithin = start >= 0 && length >= 0 && start + length <= message.bodyBytes;
    return isWithin ? { start, end: start + length } : damage('a buffer is outside its message');
  }

  function place(stored: StoredField): PlacedField {
    const { typeId, field } = stored;
    const [length, nullCount] = next(nodes);
    if (length < 0) misfit();
    let count = BUFFER_COUNTS[typeId] ?? 2;
    if (typeId === Type.Utf8View || typeId === Type.BinaryView) count += Math.max(next(viewBufferCounts)[0], 0);
    if (typeId === Type.Union && (field.type as Union).mode === UnionMode.Sparse) count = 1;
    // Unions once had a validity bitmap.
    if (typeId === Type.Union && message.version < MetadataVersion.V5) nextRegion();
    const regions: Region[] = [];
    while (regions.length < count) regions.push(nextRegion());
    return {
      stored,
      length,
      nullCount,
      regions,
      children: typeId === Type.Dictionary ? [] : stored.children.map(place),
    };
  }

  const [rowCount, columns] = [batch.integer(0, 8), fields.map(place)];
  if (!nodes.next().done || !buffers.next().done || rowCount < 0 || columns.some(({ length }) => length !== rowCount))
    misfit();
  return { rowCount, columns, codec: codecOf(batch.table(3), message) };
}

function codecOf(compression: FlatTable | undefined, { metadata }: Message): string | undefined {
  // Arrow 0.17 said it in the metadata.
  if (!compression) return metadata.get('ARROW:experimental_compression')?.toLowerCase();
  return ['lz4', 'zstd'][compression.integer(0, 1)] ?? damage('a batch has an unknown codec');
}
