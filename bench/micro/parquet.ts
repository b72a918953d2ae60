import { deepStrictEqual, ok } from 'node:assert';
import { snappyCompressor, snappyUncompress } from 'hysnappy';
import { columnsOf } from '../../src/columns/batch.ts';
import { toValues } from '../../src/columns/values.ts';
import { structures } from '../../src/formats/parquet/generated/thrift.js';
import { dataPageHeader, PLAIN, RLE } from '../../src/formats/parquet/page-header.ts';
import { compressSnappy } from '../../src/formats/parquet/pages.ts';
import { encodePlain, mostPlainBytes } from '../../src/formats/parquet/plain.ts';
import { serialize, type ThriftStruct } from '../../src/formats/parquet/thrift.ts';
import { withWorkspace } from '../../src/kernels/workspace.ts';
import { Dictionary } from '../../src/sinks/parquet/dictionary.ts';
import type { Comparison } from './comparison.ts';
import { hitsBatch, positionOf } from './sample.ts';

const urls = columnsOf(hitsBatch)[positionOf('url')];

function indexWithKernel(): Int32Array {
  return withWorkspace((workspace) => {
    const dictionary = new Dictionary(workspace, 0);
    dictionary.reserve(urls.length, mostPlainBytes(urls));
    const indices = workspace.allocate(4 * urls.length);
    dictionary.encode(encodePlain(workspace, urls).address, urls.length, indices);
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
    const { address, length } = encodePlain(workspace, columnsOf(hitsBatch)[positionOf(name)]);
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

type StructClass = new (fields: object) => ThriftStruct;
const { PageHeader, DataPageHeader } = structures as Record<string, StructClass>;
const pageSizes = Array.from({ length: 1000 }, (_, index) => ({ uncompressed: 997 * index, compressed: 401 * index }));

const headersByHand = (): number[][] => pageSizes.map((sizes) => dataPageHeader(sizes, urls.length, PLAIN));

function headersByThrift(): Buffer[] {
  const details = {
    num_values: urls.length,
    encoding: PLAIN,
    definition_level_encoding: RLE,
    repetition_level_encoding: RLE,
  };
  return pageSizes.map(({ uncompressed, compressed }) => {
    const sizes = { uncompressed_page_size: uncompressed, compressed_page_size: compressed };
    return serialize(new PageHeader({ type: 0, ...sizes, data_page_header: new DataPageHeader(details) }));
  });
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
    name: '1,000 page headers',
    peerName: 'parquetjs-lite',
    ours: headersByHand,
    peer: headersByThrift,
    check: () =>
      deepStrictEqual(
        headersByHand().map((bytes) => Buffer.from(bytes)),
        headersByThrift(),
      ),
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
