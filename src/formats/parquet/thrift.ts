// Parquet's metadata structures and their encoding, from parquetjs-lite. See build/bundle-thrift.ts.
import { CompactProtocol, structures } from './generated/thrift.js';

export interface ThriftStruct {
  write(protocol: unknown): void;
}

type StructName =
  | 'ColumnChunk'
  | 'ColumnMetaData'
  | 'ColumnOrder'
  | 'FileMetaData'
  | 'ListType'
  | 'LogicalType'
  | 'MapType'
  | 'MilliSeconds'
  | 'RowGroup'
  | 'SchemaElement'
  | 'Statistics'
  | 'StringType'
  | 'TimestampType'
  | 'TimeUnit'
  | 'TypeDefinedOrder';

type Structures = Record<StructName, new (fields?: Record<string, unknown>) => ThriftStruct> & {
  Type: Record<'BOOLEAN' | 'INT32' | 'INT64' | 'FLOAT' | 'DOUBLE' | 'BYTE_ARRAY', number>;
  ConvertedType: Record<'UTF8' | 'LIST' | 'MAP', number>;
  FieldRepetitionType: Record<'OPTIONAL' | 'REQUIRED' | 'REPEATED', number>;
  CompressionCodec: Record<'SNAPPY', number>;
};

export const thrift = structures as Structures;

const Protocol = CompactProtocol as new (transport: { write(bytes: Uint8Array): void }) => unknown;

export function serialize(struct: ThriftStruct): Buffer {
  let output = Buffer.alloc(0);
  let length = 0;
  // The protocol makes a Buffer for every few bytes; kept in a list, they would far outweigh the footer.
  function write(bytes: Uint8Array): void {
    if (length + bytes.length > output.length) output = Buffer.concat([output], 2 * (length + bytes.length));
    output.set(bytes, length);
    length += bytes.length;
  }
  struct.write(new Protocol({ write }));
  return output.subarray(0, length);
}
