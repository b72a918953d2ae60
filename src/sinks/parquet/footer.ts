import type { Field, Schema } from 'apache-arrow';
import manifest from '../../../package.json' with { type: 'json' };
import { physicalTypeOf, schemaElementOf } from '../../formats/parquet/column-types.ts';
import { PLAIN, PLAIN_DICTIONARY, RLE } from '../../formats/parquet/page-header.ts';
import { serialize, type ThriftStruct, thrift } from '../../formats/parquet/thrift.ts';
import type { PlacedSegment } from '../sink.ts';
import type { ChunkFacts } from './column-chunk.ts';
import type { RowGroupFacts } from './row-groups.ts';

/** The file's metadata, followed by its length. */
export function encodeFooter({ fields }: Schema, rowGroups: readonly PlacedSegment<RowGroupFacts>[]): Buffer {
  const metadata = serialize(
    new thrift.FileMetaData({
      version: 1,
      schema: [
        new thrift.SchemaElement({ name: 'schema', num_children: fields.length }),
        ...fields.map(schemaElementOf),
      ],
      num_rows: rowGroups.reduce((sum, { metadata }) => sum + metadata.rowCount, 0),
      row_groups: rowGroups.map((rowGroup) => describeRowGroup(rowGroup, fields)),
      // parquet-mr distrusts the statistics of a writer that does not name itself in this form.
      created_by: `pigpipe version ${manifest.version}`,
      column_orders: fields.map(() => new thrift.ColumnOrder({ TYPE_ORDER: new thrift.TypeDefinedOrder() })),
    }),
  );
  const length = Buffer.alloc(4);
  length.writeUInt32LE(metadata.length);
  return Buffer.concat([metadata, length]);
}

function describeRowGroup(
  { offset, metadata: { rowCount, chunks } }: PlacedSegment<RowGroupFacts>,
  fields: Field[],
): ThriftStruct {
  let start = offset;
  const columns = chunks.map((chunk, index) => {
    start += chunk.compressedBytes;
    return describeChunk(chunk, fields[index], start - chunk.compressedBytes, rowCount);
  });
  const total_byte_size = chunks.reduce((sum, { uncompressedBytes }) => sum + uncompressedBytes, 0);
  return new thrift.RowGroup({ columns, total_byte_size, num_rows: rowCount });
}

function describeChunk(chunk: ChunkFacts, field: Field, start: number, rowCount: number): ThriftStruct {
  const hasDictionary = chunk.dictionaryPageBytes > 0;
  const meta_data = new thrift.ColumnMetaData({
    type: physicalTypeOf(field),
    encodings: [hasDictionary ? PLAIN_DICTIONARY : PLAIN, RLE],
    path_in_schema: [field.name],
    codec: thrift.CompressionCodec.SNAPPY,
    num_values: rowCount,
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
