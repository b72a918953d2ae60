import { DEFAULT_LIMITS, type Limits } from '../errors/limits.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { compressionOfContents, MAGIC_BYTES } from './compression.ts';
import { ByteReader, HEAD_BYTES, type Input } from './input.ts';
import { readStart } from './read-range.ts';
import { StreamInput } from './stream-input.ts';

type Slice = ArrayBufferLike | Uint8Array | Blob;

/** Bytes that can be read anywhere: a buffer, a Blob, or anything else with a length and a slice. */
export type Sliceable = ({ readonly byteLength: number } | { readonly size: number } | { readonly length: number }) & {
  slice(start: number, end: number): Slice | Promise<Slice>;
};

export function isSliceable(value: unknown): value is Sliceable {
  if (typeof value !== 'object' || Array.isArray(value)) return false;
  return typeof Object(value).slice === 'function' && Number.isSafeInteger(lengthOf(value)) && lengthOf(value) >= 0;
}

export class SliceInput implements Input {
  readonly name: string;
  readonly size: number;
  readonly limits: Limits;
  readonly #data: Sliceable;

  constructor(name: string, data: Sliceable, limits = DEFAULT_LIMITS) {
    this.limits = limits;
    this.name = name;
    this.size = lengthOf(data);
    // A view is cut without a copy, and by bytes whatever its elements are.
    this.#data = ArrayBuffer.isView(data) ? Buffer.from(data.buffer, data.byteOffset, data.byteLength) : data;
  }

  /** The input for one run, which is a stream if the bytes turn out to be compressed. */
  async inspected(limits?: Limits): Promise<Input> {
    const isCompressed = compressionOfContents(await readStart(this.open(), MAGIC_BYTES));
    return isCompressed ? new StreamInput(this.name, () => this.open()) : new SliceInput(this.name, this.#data, limits);
  }

  head(length = HEAD_BYTES): Promise<Uint8Array> {
    return readStart(this.open(), Math.min(length, this.size));
  }

  open(start = 0): ByteReader {
    return new SliceReader(this, this.#data, start);
  }
}

class SliceReader extends ByteReader {
  readonly #input: SliceInput;
  readonly #data: Sliceable;
  #position: number;

  constructor(input: SliceInput, data: Sliceable, start: number) {
    super();
    this.#input = input;
    this.#data = data;
    this.#position = start;
  }

  async read(target: Uint8Array): Promise<number> {
    const { name, size } = this.#input;
    const [start, end] = [this.#position, Math.min(size, this.#position + target.length)];
    if (start >= end) return 0;
    const bytes = await bytesOf(await this.#data.slice(start, end));
    if (bytes?.length !== end - start) {
      const given = bytes ? `${bytes.length} bytes` : 'something other than bytes';
      throw new PigpipeError('BAD_INPUT', `slice(${start}, ${end}) of the ${name} gave ${given}.`);
    }
    target.set(bytes);
    this.#position = end;
    return bytes.length;
  }

  async close(): Promise<void> {}
}

function lengthOf(data: unknown): number {
  const { byteLength, size, length } = Object(data);
  return byteLength ?? size ?? length;
}

async function bytesOf(slice: Slice): Promise<Uint8Array | undefined> {
  if (ArrayBuffer.isView(slice)) return new Uint8Array(slice.buffer, slice.byteOffset, slice.byteLength);
  if (Object(slice) !== slice) return undefined;
  if ('arrayBuffer' in slice) return new Uint8Array(await slice.arrayBuffer());
  return 'byteLength' in slice ? new Uint8Array(slice) : undefined;
}
