import { type Data, type Dictionary, type RecordBatch, Schema, Type, Vector } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import { decodeColumn } from '../../formats/arrow/decode-column.ts';
import {
  type Message,
  type PlacedBatch,
  type PlacedField,
  placeBatch,
  type Region,
} from '../../formats/arrow/decode-message.ts';
import type { StoredField, StoredSchema } from '../../formats/arrow/decode-schema.ts';
import { damage, NOT_COMPRESSED } from '../../formats/arrow/layout.ts';
import { decompressLz4Frames } from '../../io/codecs/lz4.ts';
import { decompressZstd } from '../../io/codecs/unzstd.ts';
import type { Input } from '../../io/input.ts';
import { claimed } from './claims.ts';

/** Gets some buffers of a message's body. */
export type Fetch = (regions: readonly Region[]) => Promise<(region: Region) => Uint8Array>;

/** What the engine takes for a value, also where the file takes nothing, as for nulls and runs. */
const BYTES_PER_VALUE = 4;

/** Decodes the wanted columns of a stream's or a file's messages, and keeps their dictionaries. */
export class BatchDecoder {
  readonly #input: Input;
  readonly #stored: StoredSchema;
  readonly #wanted: readonly number[];
  readonly #schema: Schema;
  readonly #dictionaryFields = new Map<number, StoredField>();
  readonly #dictionaries = new Map<number, Vector>();

  /** Without names, every column is wanted. */
  constructor(input: Input, stored: StoredSchema, names: ReadonlySet<string> | undefined) {
    this.#input = input;
    this.#stored = stored;
    this.#wanted = stored.columns.flatMap(({ field }, position) => (names?.has(field.name) === false ? [] : position));
    this.#schema = new Schema(this.#wanted.map((position) => stored.columns[position].field));
    for (const position of this.#wanted) this.#findDictionaries(stored.columns[position]);
  }

  get needsDictionaries(): boolean {
    return this.#dictionaryFields.size > 0;
  }

  async addDictionary(message: Message, fetch: Fetch): Promise<void> {
    const [id, isDelta] = [message.header.integer(0, 8), message.header.integer(2, 1) !== 0];
    const values = this.#dictionaryFields.get(id);
    if (!values) return;
    const added = await this.#decode(placeBatch(message, [values]), [0], fetch);
    this.#dictionaries.set(id, new Vector([...((isDelta && this.#dictionaries.get(id)?.data) || []), ...added]));
  }

  /** Gives a batch in slices of at most so many rows. */
  async *batches(message: Message, fetch: Fetch, batchRows: number): AsyncGenerator<RecordBatch> {
    const placed = placeBatch(message, this.#stored.columns);
    claimed(this.#input, 'a batch', placed.rowCount);
    const columns = await this.#decode(placed, this.#wanted, fetch);
    for (let start = 0; start < placed.rowCount; start += batchRows) {
      const length = Math.min(batchRows, placed.rowCount - start);
      const sliced = length === placed.rowCount ? columns : columns.map((column) => column.slice(start, length));
      yield makeBatch(this.#schema, sliced, length);
    }
  }

  #findDictionaries({ typeId, field, children }: StoredField): void {
    if (typeId === Type.Dictionary) this.#dictionaryFields.set((field.type as Dictionary).id, children[0]);
    for (const child of children) this.#findDictionaries(child);
  }

  async #decode({ columns, codec }: PlacedBatch, positions: readonly number[], fetch: Fetch): Promise<Data[]> {
    const wanted = positions.map((position) => columns[position]);
    const storedBytesOf = await fetch(wanted.flatMap(regionsOf));
    const body = {
      isBigEndian: this.#stored.isBigEndian,
      bytesOf: (region: Region) => this.#decompressed(storedBytesOf(region), codec),
      dictionaryOf: (id: number) => this.#dictionaries.get(id),
      allow: (valueCount: number) => void claimed(this.#input, 'a column', BYTES_PER_VALUE * valueCount),
    };
    return wanted.map((column) => decodeColumn(column, body));
  }

  /** A compressed buffer starts with its plain length. */
  #decompressed(bytes: Uint8Array, codec: string | undefined): Uint8Array {
    if (codec === undefined || bytes.length === 0) return bytes;
    if (bytes.length < 8) damage('a compressed buffer has no length');
    const size = new DataView(bytes.buffer, bytes.byteOffset).getBigInt64(0, true);
    if (size === NOT_COMPRESSED) return bytes.subarray(8);
    if (size < 0) damage('a compressed buffer has a negative length');
    const decompress = codec === 'zstd' ? decompressZstd : decompressLz4Frames;
    return decompress(bytes.subarray(8), claimed(this.#input, 'a buffer', Number(size)));
  }
}

function regionsOf({ regions, children }: PlacedField): Region[] {
  return [...regions, ...children.flatMap(regionsOf)];
}
