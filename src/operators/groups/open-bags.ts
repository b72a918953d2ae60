import type { RecordBatch } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { concatenate } from '../../columns/concatenate.ts';
import { listColumn } from '../../columns/lists.ts';
import { copyRows } from '../../columns/take.ts';
import { bagTooLarge, keyInWords } from '../../expressions/bag-too-large.ts';

/** The group whose rows are still coming: parts of one row each, with the key and some of each bag. */
export class OpenBags {
  readonly #mostBytes: number;
  #parts: RecordBatch[] = [];
  #bytes = 0;

  constructor(mostBytes: number) {
    this.#mostBytes = mostBytes;
  }

  add(part: RecordBatch): void {
    this.#parts.push(copyRows(part));
    this.#bytes += part.data.byteLength;
    if (this.#bytes <= this.#mostBytes) return;
    const key = keyInWords(columnsOf(part)[0], part.schema.fields[0]);
    const otherwise = 'use the bag only in aggregates, a nested DISTINCT that is counted, or a nested LIMIT';
    throw bagTooLarge(`the bag of the key ${key}`, this.#mostBytes, otherwise);
  }

  /** The whole group, if there is one. */
  close(): RecordBatch[] {
    const parts = this.#parts;
    [this.#parts, this.#bytes] = [[], 0];
    if (parts.length < 2) return parts;
    const [{ schema }] = parts;
    const columns = columnsOf(parts[0]).map((key, position) => {
      if (position === 0) return key;
      const tuples = concatenate(parts.map((part) => columnsOf(part)[position].children[0]));
      return listColumn(schema.fields[position], Int32Array.of(0, tuples.length), tuples);
    });
    return [makeBatch(schema, columns, 1)];
  }
}
