import { Readable } from 'node:stream';
import type { ReadableStream as NodeWebStream } from 'node:stream/web';
import type { RecordBatch, Table } from 'apache-arrow';
import { isArrow } from '../../columns/arrow/nearest-field.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { PullTransform } from '../../io/pull-transform.ts';
import { releaseStream } from '../../io/release-stream.ts';
import { StreamInput } from '../../io/stream-input.ts';
import { ItemReader } from './item-reader.ts';

/** Rows as objects or arrays, or Arrow batches or tables. */
export type ObjectData = Iterable<object> | AsyncIterable<object> | ReadableStream<object> | Table | RecordBatch;

const HEAD_ITEMS = 1000;

/** Items in place of bytes. A stream or a generator can be read once, and a collection as often as one likes. */
export class ObjectInput extends StreamInput {
  readonly #data: ObjectData | readonly object[];
  /** Has been looked into, but not yet taken by a read. */
  #waiting: ItemReader | undefined;
  #isSpent = false;

  constructor(data: ObjectData, name: string) {
    super(name, () => refuseBytes(name));
    const canIterate = Symbol.iterator in Object(data) || Symbol.asyncIterator in Object(data);
    if (!canIterate || typeof data !== 'object') {
      throw new PigpipeError('INVALID_ARGUMENT', 'rows come from an iterable, a stream, or an Arrow table or batch.');
    }
    this.#data = isArrow(data) ? [data] : data;
    // An error before the first read is raised by that read; without a listener it would end the process.
    if (data instanceof Readable) data.on('error', () => {});
    // A run reads its inputs in an order of its own.
    if (data instanceof PullTransform) data.allowWaiting();
  }

  /** What a schema can be inferred from: all of an array, and of anything else what comes before the first pause. */
  async firstItems(): Promise<readonly unknown[]> {
    if (Array.isArray(this.#data)) return this.#data;
    this.#waiting ??= this.#newReader();
    return this.#waiting.head(HEAD_ITEMS);
  }

  /** The caller closes the reader. */
  openItems(): ItemReader {
    const reader = this.#waiting ?? this.#newReader();
    this.#waiting = undefined;
    return reader;
  }

  override async close(): Promise<void> {
    if (this.#waiting || !this.#isSpent) this.openItems().close();
  }

  #newReader(): ItemReader {
    if (this.#isSpent) {
      const message = `${this.name} has been read already, and a stream or a generator can be read once.`;
      throw new PigpipeError('INVALID_ARGUMENT', message);
    }
    const data =
      'getReader' in this.#data ? Readable.fromWeb(this.#data as NodeWebStream, { objectMode: true }) : this.#data;
    if (Symbol.asyncIterator in data) {
      this.#isSpent = true;
      return new ItemReader(data[Symbol.asyncIterator](), () => data instanceof Readable && releaseStream(data));
    }
    const items: Iterator<unknown> = data[Symbol.iterator]();
    this.#isSpent = Object.is(items, data);
    return new ItemReader(items);
  }
}

function refuseBytes(name: string): AsyncIterable<never> {
  const refusal = (): Error => new PigpipeError('INVALID_ARGUMENT', `${name} gives objects, so it has no format.`);
  return { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(refusal()) }) };
}
