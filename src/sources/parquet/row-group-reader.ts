import type { Column } from '../../columns/column.ts';
import { quote } from '../../errors/quote.ts';
import { requireSound } from '../../formats/parquet/damage.ts';
import { storedWidth } from '../../formats/parquet/stored-types.ts';
import { readRange } from '../../io/read-range.ts';
import type { Workspace } from '../../kernels/workspace.ts';
import type { ReadContext } from '../source.ts';
import { assemble, type Flaw } from './assemble.ts';
import { openChunks } from './chunk-bytes.ts';
import { ColumnReader } from './column-reader.ts';
import { loadDecompressor } from './decompress.ts';
import { PageReader } from './page-reader.ts';
import { chunkOf, type ParquetFile, type PlacedRowGroup } from './parquet-file.ts';
import { inFile } from './refusals.ts';
import { type LeafNode, leavesUnder, type SchemaNode } from './schema-tree.ts';

const MEBIBYTE = 1024 * 1024;
/** What is read ahead of the decoders: in all, and at least and at most for one column. */
const WINDOW_BYTES = { total: 16 * MEBIBYTE, least: 64 * 1024, most: 2 * MEBIBYTE };
/** A batch has fewer rows than it may if they would take more than this. Strings and lists have as much again. */
const BATCH_BYTES = 8 * MEBIBYTE;
const LEAST_COLUMN_BYTES = 128 * 1024;
const MOST_READS_AT_ONCE = 16;

export interface Reading {
  readonly file: ParquetFile;
  readonly columns: readonly SchemaNode[];
  /** The columns take turns among them. */
  readonly workspaces: readonly Workspace[];
  readonly context: ReadContext;
  /** Whether the job has a limit, so that reading ahead may be in vain. */
  readonly isShort: boolean;
}

export interface Rows {
  readonly columns: Column[];
  readonly rowCount: number;
  readonly flaws: readonly Flaw[];
}

/** Decodes some columns of a row group side by side, in memory that does not depend on its size. */
export class RowGroupReader {
  rowsLeft: number;
  readonly #reading: Reading;
  readonly #rowGroup: PlacedRowGroup;
  readonly #leaves: LeafNode[];
  readonly #readers: ColumnReader[] = [];
  /** For messages. */
  #current: LeafNode | undefined;

  constructor(reading: Reading, rowGroup: PlacedRowGroup) {
    this.#reading = reading;
    this.#rowGroup = rowGroup;
    this.#leaves = leavesUnder(reading.columns);
    this.rowsLeft = rowGroup.rowCount;
  }

  /** At least one row. */
  async next(mostRows: number): Promise<Rows> {
    try {
      if (this.rowsLeft === this.#rowGroup.rowCount) await this.#open();
      return this.#take(await this.#fill(Math.min(mostRows, this.rowsLeft)));
    } catch (error) {
      throw inFile(this.#reading.file.input, error, this.#place());
    }
  }

  #place(): string {
    const column = this.#current ? `, column ${quote(this.#current.path)}` : '';
    return `row group ${this.#rowGroup.index + 1}${column}`;
  }

  async #open(): Promise<void> {
    const { file, workspaces, context, isShort } = this.#reading;
    const { input } = file;
    // Rows that are only counted are still checked against a column.
    const located = this.#leaves.length > 0 ? this.#leaves : leavesUnder(file.columns.slice(0, 1));
    const chunks = located.map((leaf) => {
      this.#current = leaf;
      return chunkOf(file, this.#rowGroup, leaf);
    });
    const { total, least, most } = WINDOW_BYTES;
    const windowBytes = isShort ? least : Math.max(least, Math.min(most, Math.floor(total / chunks.length)));
    const opened = openChunks(chunks, windowBytes, (start, end) => {
      context.progress({ records: 0, bytes: end - start });
      return readRange(input, start, end);
    });
    const onWrongChecksum = (): void => {
      requireSound(!context.checksEveryField, 'a page that fails its checksum');
      context.warn('wrong-checksum', () => ({ message: `a page fails its checksum (${this.#place()}).` }));
    };
    // The reads overlap, which matters most where each has far to go.
    await Promise.all(opened.slice(0, Math.min(this.#leaves.length, MOST_READS_AT_ONCE)).map((chunk) => chunk.peek(1)));
    for (const workspace of workspaces) workspace.clear();
    for (const [index, leaf] of this.#leaves.entries()) {
      this.#current = leaf;
      const workspace = workspaces[index % workspaces.length];
      const decompressor = await loadDecompressor(chunks[index].codec);
      const pages = new PageReader({ workspace, input, chunk: opened[index], decompressor, onWrongChecksum });
      this.#readers.push(new ColumnReader(workspace, input, leaf, chunks[index], pages));
    }
  }

  async #fill(mostRows: number): Promise<number> {
    const leaves = this.#leaves;
    const rowBytes = leaves.reduce((sum, { element }) => sum + (storedWidth(element) || 4), 1);
    const growing = leaves.filter(({ element, repetition }) => repetition > 0 || storedWidth(element) === 0);
    const mostBytes = Math.max(LEAST_COLUMN_BYTES, BATCH_BYTES / Math.max(1, growing.length));
    let rowCount = Math.min(mostRows, Math.ceil(BATCH_BYTES / rowBytes));
    for (const [index, reader] of this.#readers.entries()) {
      this.#current = leaves[index];
      rowCount = await reader.fill(rowCount, mostBytes);
    }
    this.#current = undefined;
    return rowCount;
  }

  #take(rowCount: number): Rows {
    const { workspaces, context } = this.#reading;
    const fronts = new Map(this.#readers.map((reader, at) => [this.#leaves[at].chunkIndex, reader.front(rowCount)]));
    const flaws: Flaw[] = [];
    const assembleAll = (): Column[] => this.#reading.columns.map((node) => assemble(node, { fronts, flaws }));
    const columns = context.mayReuseBuffers ? workspaces[0].lending(assembleAll) : assembleAll();
    for (const front of fronts.values()) front.reader.drop(front);
    this.rowsLeft -= rowCount;
    const isWhole = this.rowsLeft > 0 || this.#readers.every(({ isEmpty }) => isEmpty);
    requireSound(isWhole, 'a column chunk with too many rows');
    return { columns, rowCount, flaws };
  }
}
