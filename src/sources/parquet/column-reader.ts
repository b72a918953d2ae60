import { requireSound } from '../../formats/parquet/damage.ts';
import type { ChunkMetadata } from '../../formats/parquet/metadata.ts';
import { storedWidth } from '../../formats/parquet/stored-types.ts';
import type { Input } from '../../io/input.ts';
import type { Workspace } from '../../kernels/workspace.ts';
import { LevelQueue } from './level-queue.ts';
import type { PageReader } from './page-reader.ts';
import type { LeafNode } from './schema-tree.ts';
import { NO_VALUES, type ValueDecoder, ValueDecoders } from './value-decoders.ts';
import { ValueQueue } from './value-queue.ts';

/** What is decoded at a time, before the size of the queues is looked at again. */
const STEP = { slots: 8192, bytes: 1024 * 1024 };

/** What a slot of a list takes in Arrow's buffers, even if it is null. */
const SLOT_BYTES = 8;

/** The first rows in a reader's queues. There is a slot for each value, and for each null or empty list. */
export interface Front {
  readonly reader: ColumnReader;
  readonly rowCount: number;
  readonly slotCount: number;
  readonly valueCount: number;
}

/** Decodes one column chunk into queues, only as far ahead as it is asked to. Rows may span pages. */
export class ColumnReader {
  readonly repetitions: LevelQueue;
  readonly definitions: LevelQueue;
  readonly values: ValueQueue;
  readonly workspace: Workspace;
  readonly #leaf: LeafNode;
  readonly #pages: PageReader;
  readonly #decoders: ValueDecoders;
  #slotsInChunk: number;
  #slotsInPage = 0;
  #startedRows = 0;
  #decoder: ValueDecoder = NO_VALUES;

  constructor(
    workspace: Workspace,
    input: Input,
    leaf: LeafNode,
    { type, valueCount }: ChunkMetadata,
    pages: PageReader,
  ) {
    const width = storedWidth(leaf.element);
    this.workspace = workspace;
    this.#leaf = leaf;
    this.#pages = pages;
    this.#decoders = new ValueDecoders(workspace, input, type, width);
    this.#slotsInChunk = valueCount;
    this.repetitions = new LevelQueue(workspace, leaf.repetition);
    this.definitions = new LevelQueue(workspace, leaf.definition);
    this.values = new ValueQueue(workspace, width);
  }

  get isEmpty(): boolean {
    return this.#slotsInChunk <= 0 && this.definitions.count === 0;
  }

  /** Decodes until it has `rowCount` rows, or some whose strings or lists take `mostBytes`. Gives how many. */
  async fill(rowCount: number, mostBytes: number): Promise<number> {
    for (;;) {
      // Only the start of the next row shows that a row with lists is whole.
      const isOpen = this.#leaf.repetition > 0 && this.#slotsInChunk > 0;
      const wholeRows = this.#startedRows - Number(isOpen);
      const isFull = wholeRows > 0 && this.#growingBytes() >= mostBytes;
      if (wholeRows >= rowCount || isFull) return Math.min(wholeRows, rowCount);
      requireSound(this.#slotsInChunk > 0, 'a column chunk with too few rows');
      if (this.#slotsInPage === 0) await this.#openPage();
      else this.#decode(Math.min(this.#slotsInPage, isOpen ? STEP.slots : rowCount - wholeRows));
    }
  }

  front(rowCount: number): Front {
    const { definitions, values } = this;
    const slotCount = this.#leaf.repetition === 0 ? rowCount : this.#slotsOfRows(rowCount);
    const valueCount =
      slotCount === definitions.count
        ? values.count
        : this.workspace.kernels.countLevels(definitions.address, slotCount, this.#leaf.definition);
    return { reader: this, rowCount, slotCount, valueCount };
  }

  drop({ rowCount, slotCount, valueCount }: Front): void {
    this.repetitions.drop(slotCount);
    this.definitions.drop(slotCount);
    this.values.drop(valueCount);
    this.#startedRows -= rowCount;
  }

  #growingBytes(): number {
    if (this.#leaf.repetition > 0) return this.values.byteLength() + SLOT_BYTES * this.definitions.count;
    return this.values.width > 0 ? 0 : this.values.byteLength();
  }

  #slotsOfRows(rowCount: number): number {
    const levels = this.repetitions.view();
    requireSound(levels[0] === 0, 'a column chunk that starts inside a row');
    let slot = 0;
    for (let started = 0; slot < levels.length; slot++) if (levels[slot] === 0 && ++started > rowCount) break;
    return slot;
  }

  #decode(mostSlots: number): void {
    const slotCount = Math.min(mostSlots, Math.ceil(STEP.bytes / Math.max(this.#decoder.valueBytes, 8)));
    this.#startedRows += this.repetitions.extend(slotCount, 0);
    const valueCount = this.definitions.extend(slotCount, this.#leaf.definition);
    if (valueCount > 0) this.#decoder.appendTo(this.values, valueCount);
    this.#slotsInPage -= slotCount;
    this.#slotsInChunk -= slotCount;
  }

  async #openPage(): Promise<void> {
    const { header, body } = await this.#pages.next();
    const { type, dictionary, data, dataV2 } = header;
    const { repetitions, definitions } = this;
    if (type === 'INDEX_PAGE' || type === 'unknown') return;
    if (type === 'DICTIONARY_PAGE' && dictionary) return this.#decoders.setDictionary(body, dictionary.entryCount);
    const page = type === 'DATA_PAGE' ? data : type === 'DATA_PAGE_V2' && dataV2;
    requireSound(page, 'a page without its header');
    const { valueCount: count, encoding } = page;
    requireSound(count >= 0 && count <= this.#slotsInChunk, 'a page with more values than its column chunk');
    if (count === 0) return;
    const values =
      'definitionBytes' in page
        ? definitions.openV2(repetitions.openV2(body, page.repetitionBytes), page.definitionBytes)
        : definitions.openV1(page.definitionEncoding, repetitions.openV1(page.repetitionEncoding, body, count), count);
    this.#decoder = this.#decoders.open(encoding, values, count);
    this.#slotsInPage = count;
  }
}
