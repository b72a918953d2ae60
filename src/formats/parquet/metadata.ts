// The parts of parquet.thrift that pigpipe uses. An enumeration is its names, in the order of their numbers.
import { binary, bool, i8, i32, i64, type Layout, list, string, struct, type ValueOf } from './thrift.ts';

export const ARROW_SCHEMA_KEY = 'ARROW:schema';

/** A number that has no name yet reads as `unknown`. */
function enumeration<const Name extends string>(names: readonly Name[]): Layout<Name | 'unknown'> {
  return {
    type: i32.type,
    read: (reader) => names[reader.integer()] ?? 'unknown',
    write: (bytes, name) => i32.write(bytes, names.indexOf(name as Name)),
  };
}

const physicalType = enumeration([
  'BOOLEAN',
  'INT32',
  'INT64',
  'INT96',
  'FLOAT',
  'DOUBLE',
  'BYTE_ARRAY',
  'FIXED_LEN_BYTE_ARRAY',
]);
const convertedType = enumeration([
  'UTF8',
  'MAP',
  'MAP_KEY_VALUE',
  'LIST',
  'ENUM',
  'DECIMAL',
  'DATE',
  'TIME_MILLIS',
  'TIME_MICROS',
  'TIMESTAMP_MILLIS',
  'TIMESTAMP_MICROS',
  'UINT_8',
  'UINT_16',
  'UINT_32',
  'UINT_64',
  'INT_8',
  'INT_16',
  'INT_32',
  'INT_64',
  'JSON',
  'BSON',
  'INTERVAL',
]);
const encoding = enumeration([
  'PLAIN',
  'GROUP_VAR_INT',
  'PLAIN_DICTIONARY',
  'RLE',
  'BIT_PACKED',
  'DELTA_BINARY_PACKED',
  'DELTA_LENGTH_BYTE_ARRAY',
  'DELTA_BYTE_ARRAY',
  'RLE_DICTIONARY',
  'BYTE_STREAM_SPLIT',
]);
const codec = enumeration(['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'LZO', 'BROTLI', 'LZ4', 'ZSTD', 'LZ4_RAW']);
const repetition = enumeration(['REQUIRED', 'OPTIONAL', 'REPEATED']);
const pageType = enumeration(['DATA_PAGE', 'INDEX_PAGE', 'DICTIONARY_PAGE', 'DATA_PAGE_V2']);

const mark = struct({});
const time = struct({
  isAdjustedToUtc: [1, bool],
  unit: [2, struct({}, { MILLIS: [1, mark], MICROS: [2, mark], NANOS: [3, mark] })],
});

const logicalType = struct(
  {},
  {
    STRING: [1, mark],
    MAP: [2, mark],
    LIST: [3, mark],
    ENUM: [4, mark],
    DECIMAL: [5, struct({ scale: [1, i32], precision: [2, i32] })],
    DATE: [6, mark],
    TIME: [7, time],
    TIMESTAMP: [8, time],
    INTEGER: [10, struct({ bitWidth: [1, i8], isSigned: [2, bool] })],
    UNKNOWN: [11, mark],
    JSON: [12, mark],
    BSON: [13, mark],
    UUID: [14, mark],
    FLOAT16: [15, mark],
    GEOMETRY: [17, struct({}, { crs: [1, string] })],
    GEOGRAPHY: [18, struct({}, { crs: [1, string], algorithm: [2, i32] })],
  },
);

export const schemaElement = struct(
  { name: [4, string] },
  {
    type: [1, physicalType],
    typeLength: [2, i32],
    repetition: [3, repetition],
    childCount: [5, i32],
    convertedType: [6, convertedType],
    scale: [7, i32],
    precision: [8, i32],
    logicalType: [10, logicalType],
  },
);

/** The legacy bounds compare bytes as signed, whatever the type. */
const statistics = struct(
  {},
  { legacyMax: [1, binary], legacyMin: [2, binary], nullCount: [3, i64], max: [5, binary], min: [6, binary] },
);

const chunkMetadata = struct(
  {
    type: [1, physicalType],
    codec: [4, codec],
    valueCount: [5, i64],
    uncompressedBytes: [6, i64],
    compressedBytes: [7, i64],
    dataPageOffset: [9, i64],
  },
  {
    encodings: [2, list(encoding)],
    path: [3, list(string)],
    dictionaryPageOffset: [11, i64],
    statistics: [12, statistics],
  },
);

const columnChunk = struct({}, { filePath: [1, string], fileOffset: [2, i64], metadata: [3, chunkMetadata] });
const rowGroup = struct({ columns: [1, list(columnChunk)], rowCount: [3, i64] }, { uncompressedBytes: [2, i64] });

export const fileMetadata = struct(
  { schema: [2, list(schemaElement)], rowCount: [3, i64], rowGroups: [4, list(rowGroup)] },
  {
    version: [1, i32],
    keyValues: [5, list(struct({ key: [1, string] }, { value: [2, string] }))],
    createdBy: [6, string],
    columnOrders: [7, list(struct({}, { TYPE_ORDER: [1, mark] }))],
    encryption: [8, mark],
  },
);

const dataPage = struct({
  valueCount: [1, i32],
  encoding: [2, encoding],
  definitionEncoding: [3, encoding],
  repetitionEncoding: [4, encoding],
});
const dataPageV2 = struct(
  { valueCount: [1, i32], encoding: [4, encoding], definitionBytes: [5, i32], repetitionBytes: [6, i32] },
  { isCompressed: [7, bool] },
);

export const pageHeader = struct(
  { type: [1, pageType], uncompressedBytes: [2, i32], compressedBytes: [3, i32] },
  {
    checksum: [4, i32],
    data: [5, dataPage],
    dictionary: [7, struct({ entryCount: [1, i32], encoding: [2, encoding] })],
    dataV2: [8, dataPageV2],
  },
);

export type PhysicalType = ValueOf<typeof physicalType>;
export type ConvertedType = ValueOf<typeof convertedType>;
export type Encoding = ValueOf<typeof encoding>;
export type Codec = ValueOf<typeof codec>;
export type LogicalType = ValueOf<typeof logicalType>;
export type SchemaElement = ValueOf<typeof schemaElement>;
export type Statistics = ValueOf<typeof statistics>;
export type ChunkMetadata = ValueOf<typeof chunkMetadata>;
export type RowGroup = ValueOf<typeof rowGroup>;
export type FileMetadata = ValueOf<typeof fileMetadata>;
export type PageHeader = ValueOf<typeof pageHeader>;
