import { deepStrictEqual, ok } from 'node:assert';
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { snappyCompressor, snappyUncompress, snappyUncompressor } from 'hysnappy';
import { columnsOf } from '../../src/columns/batch.ts';
import { toValues } from '../../src/columns/values.ts';
import { fileMetadata } from '../../src/formats/parquet/metadata.ts';
import { deserialize } from '../../src/formats/parquet/thrift.ts';
import { withWorkspace } from '../../src/kernels/workspace.ts';
import { compressSnappy } from '../../src/sinks/parquet/compress.ts';
import { Dictionary } from '../../src/sinks/parquet/dictionary.ts';
import { parquetSink } from '../../src/sinks/parquet/parquet-sink.ts';
import { encodePlain, mostPlainBytes, presentValues } from '../../src/sinks/parquet/plain.ts';
import { type Decompressor, loadDecompressor } from '../../src/sources/parquet/decompress.ts';
import type { Comparison } from './comparison.ts';
import { hitsBatch, positionOf } from './sample.ts';

const urls = columnsOf(hitsBatch)[positionOf('url')];

function indexWithKernel(): Int32Array {
  return withWorkspace((workspace) => {
    const dictionary = new Dictionary(workspace, 0);
    dictionary.reserve(urls.length, mostPlainBytes(urls));
    const indices = workspace.allocate(4 * urls.length);
    dictionary.encode(presentValues(workspace, urls, 0), indices);
    return workspace.get(Int32Array, indices, urls.length);
  });
}

function indexWithMap(): Int32Array {
  const indices = new Map<unknown, number>();
  return Int32Array.from(toValues(urls, hitsBatch.schema.fields[positionOf('url')]), (url) => {
    const index = indices.get(url) ?? indices.size;
    indices.set(url, index);
    return index;
  });
}

/** The columns that a conversion leaves PLAIN, and one that stands for a dictionary page. */
const pages = ['ts', 'visitor', 'bytes', 'ms', 'revenue', 'url'].map((name) =>
  withWorkspace((workspace) => {
    const column = columnsOf(hitsBatch)[positionOf(name)];
    const { address, length } = encodePlain(
      workspace,
      presentValues(workspace, column, column.values.BYTES_PER_ELEMENT),
    );
    return workspace.get(Uint8Array, address, length);
  }),
);

function compressWithKernel(page: Uint8Array): Uint8Array {
  return withWorkspace((workspace) => {
    const { address, length } = compressSnappy(workspace, { address: workspace.put(page), length: page.length });
    return workspace.get(Uint8Array, address, length);
  });
}

const compressWithLibrary = snappyCompressor();
const sizeWith = (compress: (page: Uint8Array) => Uint8Array): number =>
  pages.reduce((sum, page) => sum + compress(page).length, 0);

const compressedPages = pages.map(compressWithLibrary);
const snappy = await loadDecompressor('SNAPPY');
const restoreWithLibrary = snappyUncompressor();

/** A page is decoded in a workspace, so that is where both must put it. Gives the last bytes of each. */
function restoredWith({ decompress }: Pick<Decompressor, 'decompress'>): Uint8Array[] {
  return compressedPages.map((stored, index) =>
    withWorkspace((workspace) => {
      const { length } = pages[index];
      const address = workspace.allocate(length);
      decompress(workspace, stored, { address, length });
      return workspace.get(Uint8Array, address + length - 64, 64);
    }),
  );
}

const library: Pick<Decompressor, 'decompress'> = {
  decompress: (workspace, stored, { address, length }) => workspace.write(restoreWithLibrary(stored, length), address),
};

async function footerOf(rowGroupCount: number): Promise<Buffer> {
  const sink = parquetSink();
  for await (const { metadata } of sink.encode(Readable.from([hitsBatch]), hitsBatch.schema)) {
    const bytes = await sink.footer?.(hitsBatch.schema, Array(rowGroupCount).fill({ offset: 4, metadata }));
    if (bytes) return Buffer.from(bytes);
  }
  throw new Error('The sink wrote no footer.');
}

const footer = await footerOf(100);
const require = createRequire(import.meta.url);
const { FileMetaData } = require('parquetjs-lite/gen-nodejs/parquet_types.js');
const { decodeThrift } = require('parquetjs-lite/lib/util.js');

const rowCountsByOurs = (): number[] =>
  deserialize(fileMetadata, footer).value.rowGroups.map(({ rowCount }) => rowCount);

function rowCountsByLibrary(): number[] {
  const metadata = new FileMetaData();
  decodeThrift(metadata, footer);
  return metadata.row_groups.map(({ num_rows }: { num_rows: unknown }) => Number(num_rows));
}

export const parquetComparisons: Comparison[] = [
  {
    name: 'dictionary of URLs',
    peerName: 'a Map of strings',
    ours: indexWithKernel,
    peer: indexWithMap,
    check: () => deepStrictEqual(indexWithKernel(), indexWithMap()),
  },
  {
    name: 'a footer of 100 row groups',
    peerName: 'parquetjs-lite',
    ours: rowCountsByOurs,
    peer: rowCountsByLibrary,
    check: () => deepStrictEqual(rowCountsByOurs(), rowCountsByLibrary()),
  },
  {
    name: 'pages from Snappy',
    peerName: 'hysnappy',
    ours: () => restoredWith(snappy),
    peer: () => restoredWith(library),
    check: () => deepStrictEqual(restoredWith(snappy), restoredWith(library)),
  },
  {
    name: 'Snappy on pages',
    peerName: 'hysnappy',
    ours: () => sizeWith(compressWithKernel),
    peer: () => sizeWith(compressWithLibrary),
    check() {
      for (const page of pages) deepStrictEqual(snappyUncompress(compressWithKernel(page), page.length), page);
      ok(sizeWith(compressWithKernel) < 1.1 * sizeWith(compressWithLibrary), 'the speed was bought with size');
    },
  },
];
