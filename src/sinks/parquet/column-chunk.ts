import { type Column, hasBytes } from '../../columns/column.ts';
import { pageHeader, type SchemaElement } from '../../formats/parquet/metadata.ts';
import { storedWidth } from '../../formats/parquet/stored-types.ts';
import { serialize } from '../../formats/parquet/thrift.ts';
import type { Address, Extent, Workspace } from '../../kernels/workspace.ts';
import type { Compress } from './compress.ts';
import { Dictionary } from './dictionary.ts';
import type { Levels } from './levels.ts';
import { dataPage, dictionaryPage, type Page } from './pages.ts';
import { encodePlain, mostPlainBytes, type Present, presentValues } from './plain.ts';
import { type Bounds, BoundsTracker } from './statistics.ts';

const LARGEST_DICTIONARY_BYTES = 4 * 1024 * 1024;
/** What the kernel has room for. Only the values of bags can be so many. */
const MOST_ENTRIES = 1_000_000;
/** A dictionary may be given up once it has seen so many values. */
const TRIAL_VALUES = 4096;
/**
 * It is, if it holds more than a share of them, and more than so many equally likely ones would have given it.
 * A number takes little more room than its index, so it is worth less trouble than a string.
 */
const MOST_DISTINCT = { bytes: { share: 0.75, choices: 32_768 }, numbers: { share: 0.55, choices: 16_384 } };

/** What the footer says of a column chunk. */
export interface ChunkFacts {
  readonly valueCount: number;
  readonly nullCount: number;
  readonly bounds: Bounds | undefined;
  /** 0 if there is no dictionary. */
  readonly dictionaryPageBytes: number;
  readonly compressedBytes: number;
  readonly uncompressedBytes: number;
}

/** A page of dictionary indices, which waits until the dictionary is complete or given up. */
interface PendingPage {
  readonly levels: Levels;
  readonly indices: Address;
  readonly valueCount: number;
  readonly plainBytes: number;
}

/**
 * Encodes one column of a row group, a page for each `add`. A chunk is all dictionary pages or all PLAIN ones: the
 * format allows a mix, but parquetjs-lite misreads it.
 */
export class ColumnChunk {
  readonly #workspace: Workspace;
  readonly #compress: Compress;
  readonly #width: number;
  readonly #bounds: BoundsTracker;
  #dictionary: Dictionary | undefined;
  #pending: PendingPage[] = [];
  readonly #written: Extent[] = [];
  #uncompressedBytes = 0;
  #nullCount = 0;
  #valueCount = 0;

  constructor(workspace: Workspace, element: SchemaElement, compress: Compress) {
    this.#workspace = workspace;
    this.#compress = compress;
    this.#width = storedWidth(element);
    this.#bounds = new BoundsTracker(element);
    const hasKernel = element.type !== 'BOOLEAN' && element.type !== 'FIXED_LEN_BYTE_ARRAY';
    if (hasKernel) this.#dictionary = new Dictionary(workspace, this.#width);
  }

  add(column: Column, levels: Levels): void {
    const workspace = this.#workspace;
    const valueCount = column.length - column.nullCount;
    if (this.#dictionary && this.#dictionary.entryCount + valueCount > MOST_ENTRIES) this.#fallBack(this.#dictionary);
    const dictionary = this.#dictionary;
    this.#nullCount += levels.count - valueCount;
    this.#valueCount += valueCount;
    const present = (): Present => presentValues(workspace, column, this.#width);
    if (!dictionary) {
      this.#write(() => this.#plainPage(levels, encodePlain(workspace, present()), valueCount));
      return;
    }
    dictionary.reserve(valueCount, mostPlainBytes(column));
    const indices = workspace.allocate(4 * valueCount);
    const plainBytes = workspace.scoped(() => {
      const values = present();
      dictionary.encode(values, indices);
      return values.plainBytes;
    });
    this.#pending.push({ levels, indices, valueCount, plainBytes });
    const { share, choices } = hasBytes(column.type) ? MOST_DISTINCT.bytes : MOST_DISTINCT.numbers;
    const most = Math.max(share * this.#valueCount, choices * (1 - Math.exp(-this.#valueCount / choices)));
    const isMostlyDistinct = this.#valueCount >= TRIAL_VALUES && dictionary.entryCount > most;
    if (isMostlyDistinct || dictionary.entries.length > LARGEST_DICTIONARY_BYTES) this.#fallBack(dictionary);
  }

  /** The chunk's bytes, as pieces in the workspace. */
  finish(): { pieces: Extent[]; facts: ChunkFacts } {
    if (this.#dictionary && !this.#pays(this.#dictionary)) this.#fallBack(this.#dictionary);
    const dictionaryPageBytes = this.#dictionary ? this.#writeWithDictionary(this.#dictionary) : 0;
    const facts = {
      valueCount: this.#valueCount,
      nullCount: this.#nullCount,
      bounds: this.#bounds.bounds(this.#workspace),
      dictionaryPageBytes,
      compressedBytes: this.#writtenBytes(),
      uncompressedBytes: this.#uncompressedBytes,
    };
    return { pieces: this.#written, facts };
  }

  #pays({ entries, bitWidth }: Dictionary): boolean {
    const plainBytes = this.#pending.reduce((sum, page) => sum + page.plainBytes, 0);
    return entries.length + (this.#valueCount * bitWidth) / 8 < plainBytes;
  }

  #fallBack(dictionary: Dictionary): void {
    for (const { levels, indices, valueCount, plainBytes } of this.#pending) {
      this.#write(() => this.#plainPage(levels, dictionary.decode(indices, valueCount, plainBytes), valueCount));
    }
    this.#dictionary = undefined;
    this.#pending = [];
  }

  #plainPage(levels: Levels, plain: Extent, valueCount: number): Page {
    this.#bounds.add(this.#workspace, plain, valueCount);
    return dataPage(this.#workspace, 'PLAIN', levels, plain);
  }

  /** Gives the size of the dictionary page. */
  #writeWithDictionary({ entries, entryCount, bitWidth }: Dictionary): number {
    const workspace = this.#workspace;
    this.#bounds.add(workspace, entries, entryCount);
    this.#write(() => dictionaryPage(entryCount, entries));
    const dictionaryPageBytes = this.#writtenBytes();
    for (const { levels, indices, valueCount } of this.#pending) {
      this.#write(() => {
        const address = workspace.allocate(1 + 4 * valueCount);
        workspace.write([bitWidth], address);
        const length = workspace.kernels.packIndices(indices, valueCount, bitWidth, address + 1) - address;
        return dataPage(workspace, 'PLAIN_DICTIONARY', levels, { address, length });
      });
    }
    return dictionaryPageBytes;
  }

  /** Pages wait in the workspace, where they are no work for the garbage collector. */
  #write(makePage: () => Page): void {
    const workspace = this.#workspace;
    const { header, compressedBody, bodyBytes } = workspace.scoped(() => {
      const { header, body } = makePage();
      const compressedBody = this.#compress(workspace, body);
      const sizes = { uncompressedBytes: body.length, compressedBytes: compressedBody.length };
      return { header: serialize(pageHeader, { ...header, ...sizes }), compressedBody, bodyBytes: body.length };
    });
    // The body lies in the scratch space that was just freed, and moves down to the start of it.
    const length = header.length + compressedBody.length;
    const address = workspace.allocate(length);
    workspace.copy(compressedBody, address + header.length);
    workspace.write(header, address);
    this.#written.push({ address, length });
    this.#uncompressedBytes += header.length + bodyBytes;
  }

  #writtenBytes(): number {
    return this.#written.reduce((sum, { length }) => sum + length, 0);
  }
}
