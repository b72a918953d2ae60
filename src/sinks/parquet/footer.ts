import type { Schema } from 'apache-arrow';
import manifest from '../../../package.json' with { type: 'json' };
import { columnNodes, fieldOfLeaf, type Leaf, leavesOf } from '../../formats/parquet/column-tree.ts';
import { physicalTypeOf, schemaElementsOf } from '../../formats/parquet/column-types.ts';
import { PLAIN, PLAIN_DICTIONARY, RLE } from '../../formats/parquet/page-header.ts';
import { serialize, type ThriftStruct, thrift } from '../../formats/parquet/thrift.ts';
import type { PlacedSegment } from '../sink.ts';
import type { ChunkFacts } from './column-chunk.ts';
import type { RowGroupFacts } from './row-groups.ts';

/** The file's metadata, followed by its length. */
export function encodeFooter({ fields }: Schema, rowGroups: readonly PlacedSegment<RowGroupFacts>[]): Buffer {
  const nodes = columnNodes(fields);
  const leaves = leavesOf(nodes);
  const metadata = serialize(
    new thrift.FileMetaData({
      version: 1,
      schema: [
        new thrift.SchemaElement({ name: 'schema', num_children: fields.length }),
        ...nodes.flatMap(schemaElementsOf),
      ],
      num_rows: rowGroups.reduce((sum, { metadata }) => sum + metadata.rowCount, 0),
      row_groups: rowGroups.map((rowGroup) => describeRowGroup(rowGroup, leaves)),
      // parquet-mr distrusts the statistics of a writer that does not name itself in this form.
      created_by: `pigpipe version ${manifest.version}`,
      column_orders: leaves.map(() => new thrift.ColumnOrder({ TYPE_ORDER: new thrift.TypeDefinedOrder() })),
    }),
  );
  const length = Buffer.alloc(4);
  length.writeUInt32LE(metadata.length);
  return Buffer.concat([metadata, length]);
}

function describeRowGroup(
  { offset, metadata: { rowCount, chunks } }: PlacedSegment<RowGroupFacts>,
  leaves: Leaf[],
): ThriftStruct {
  let start = offset;
  const columns = chunks.map((chunk, index) => {
    start += chunk.compressedBytes;
    return describeChunk(chunk, leaves[index], start - chunk.compressedBytes);
  });
  const total_byte_size = chunks.reduce((sum, { uncompressedBytes }) => sum + uncompressedBytes, 0);
  return new thrift.RowGroup({ columns, total_byte_size, num_rows: rowCount });
}

function describeChunk(chunk: ChunkFacts, leaf: Leaf, start: number): ThriftStruct {
  const hasDictionary = chunk.dictionaryPageBytes > 0;
  const meta_data = new thrift.ColumnMetaData({
    type: physicalTypeOf(fieldOfLeaf(leaf)),
    encodings: [hasDictionary ? PLAIN_DICTIONARY : PLAIN, RLE],
    path_in_schema: leaf.map(({ name }) => name),
    codec: thrift.CompressionCodec.SNAPPY,
    num_values: chunk.valueCount + chunk.nullCount,
    total_uncompressed_size: chunk.uncompressedBytes,
    total_compressed_size: chunk.compressedBytes,
    dictionary_page_offset: hasDictionary ? start : undefined,
    data_page_offset: start + chunk.dictionaryPageBytes,
    statistics: new thrift.Statistics({
      null_count: chunk.nullCount,
      min_value: chunk.bounds?.min,
      max_value: chunk.bounds?.max,
    }),
  });
  return new thrift.ColumnChunk({ file_offset: 0, meta_data });
}
