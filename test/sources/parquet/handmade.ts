// Parquet files put together page by page, for the layouts and the faults that no writer at hand produces.
import { fileMetadata, pageHeader } from '../../../src/formats/parquet/metadata.ts';
import { deserialize, serialize } from '../../../src/formats/parquet/thrift.ts';

export const int32s = (...values) => Buffer.from(Int32Array.from(values).buffer);
export const doubles = (...values) => Buffer.from(Float64Array.from(values).buffer);
export const withLength = (bytes) => Buffer.concat([int32s(bytes.length), bytes]);
export const strings = (...values) => Buffer.concat(values.map((value) => withLength(Buffer.from(value))));
/** A run of one for each level. */
export const runs = (...values) => Buffer.from(values.flatMap((value) => [2, value]));
export const levels = (...values) => withLength(runs(...values));

export function page(header, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const sizes = { uncompressedBytes: body.length, compressedBytes: body.length };
  const valueCount = (header.data ?? header.dataV2)?.valueCount ?? 0;
  return { valueCount, bytes: Buffer.concat([serialize(pageHeader, { ...sizes, ...header }), body]) };
}

export function dataHeader(valueCount, details = {}) {
  const encodings = { encoding: 'PLAIN', definitionEncoding: 'RLE', repetitionEncoding: 'RLE' };
  return { type: 'DATA_PAGE', data: { valueCount, ...encodings, ...details } };
}

export const dataPage = (valueCount, ...parts) => page(dataHeader(valueCount), ...parts);

/** One row group. `schema` is what follows the root, which has one child; a chunk is its pages, and any metadata. */
export function handmade(schema, rowCount, chunks, footer = {}) {
  const leaves = schema.filter(({ type }) => type);
  const bodies = chunks.map(({ pages }) => Buffer.concat(pages.map(({ bytes }) => bytes)));
  const columns = chunks.map(({ pages, ...given }, index) => ({
    metadata: {
      type: leaves[index].type,
      codec: 'UNCOMPRESSED',
      valueCount: pages.reduce((sum, { valueCount }) => sum + valueCount, 0),
      uncompressedBytes: bodies[index].length,
      compressedBytes: bodies[index].length,
      dataPageOffset: 4 + Buffer.concat(bodies.slice(0, index)).length,
      ...given,
    },
  }));
  const root = { name: 'root', childCount: 1 };
  const metadata = { schema: [root, ...schema], rowCount, rowGroups: [{ columns, rowCount }], ...footer };
  return closed(Buffer.concat([Buffer.from('PAR1'), ...bodies]), metadata);
}

function closed(pages, metadata) {
  const bytes = serialize(fileMetadata, metadata);
  return Buffer.concat([pages, bytes, int32s(bytes.length), Buffer.from('PAR1')]);
}

export function footerOf(file) {
  return deserialize(fileMetadata, file.subarray(-8 - file.readUInt32LE(file.length - 8))).value;
}

/** Has only what hyparquet's AsyncBuffer has, and notes the length of each slice. */
export function counting(bytes) {
  const reads = [];
  return {
    byteLength: bytes.length,
    async slice(start, end) {
      reads.push(end - start);
      return new Uint8Array(bytes.subarray(start, end)).buffer;
    },
    reads,
    total: () => reads.reduce((sum, length) => sum + length, 0),
  };
}
