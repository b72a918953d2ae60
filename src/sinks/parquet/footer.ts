import type { Schema } from 'apache-arrow';
import manifest from '../../../package.json' with { type: 'json' };
import { type ChunkMetadata, type Codec, fileMetadata, type RowGroup } from '../../formats/parquet/metadata.ts';
import { serialize } from '../../formats/parquet/thrift.ts';
import type { PlacedSegment } from '../sink.ts';
import { arrowSchemaEntries } from './arrow-schema.ts';
import type { ChunkFacts } from './column-chunk.ts';
import { columnNodes, type Leaf, leavesOf, schemaElementsOf } from './column-tree.ts';
import { CODECS, type Compression } from './compress.ts';
import type { RowGroupFacts } from './row-groups.ts';

/** The file's metadata, followed by its length. */
export async function encodeFooter(
  schema: Schema,
  rowGroups: readonly PlacedSegment<RowGroupFacts>[],
  compression: Compression,
): Promise<Buffer> {
  const nodes = columnNodes(schema.fields);
  const leaves = leavesOf(nodes);
  const metadata = serialize(fileMetadata, {
    version: 1,
    schema: [{ name: 'schema', childCount: nodes.length }, ...nodes.flatMap(schemaElementsOf)],
    rowCount: rowGroups.reduce((sum, { metadata }) => sum + metadata.rowCount, 0),
    rowGroups: rowGroups.map((rowGroup) => describeRowGroup(rowGroup, leaves, CODECS[compression])),
    keyValues: await arrowSchemaEntries(schema),
    // parquet-mr distrusts the statistics of a writer that does not name itself in this form.
    createdBy: `pigpipe version ${manifest.version}`,
    columnOrders: leaves.map(() => ({ TYPE_ORDER: {} })),
  });
  const length = Buffer.alloc(4);
  length.writeUInt32LE(metadata.length);
  return Buffer.concat([metadata, length]);
}

function describeRowGroup(
  { offset, metadata: { rowCount, chunks } }: PlacedSegment<RowGroupFacts>,
  leaves: Leaf[],
  codec: Codec,
): RowGroup {
  let start = offset;
  const columns = chunks.map((chunk, index) => {
    start += chunk.compressedBytes;
    return { fileOffset: 0, metadata: describeChunk(chunk, leaves[index], start - chunk.compressedBytes, codec) };
  });
  return { columns, rowCount, uncompressedBytes: chunks.reduce((sum, chunk) => sum + chunk.uncompressedBytes, 0) };
}

function describeChunk(chunk: ChunkFacts, { element, path }: Leaf, start: number, codec: Codec): ChunkMetadata {
  const hasDictionary = chunk.dictionaryPageBytes > 0;
  return {
    type: element.type,
    encodings: [hasDictionary ? 'PLAIN_DICTIONARY' : 'PLAIN', 'RLE'],
    path: path.map(({ name }) => name),
    codec,
    valueCount: chunk.valueCount + chunk.nullCount,
    uncompressedBytes: chunk.uncompressedBytes,
    compressedBytes: chunk.compressedBytes,
    dictionaryPageOffset: hasDictionary ? start : undefined,
    dataPageOffset: start + chunk.dictionaryPageBytes,
    statistics: { nullCount: chunk.nullCount, ...chunk.bounds },
  };
}
