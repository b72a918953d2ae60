// The values of one page, in any encoding, decoded a part at a time.
import { requireSound } from '../../formats/parquet/damage.ts';
import type { Encoding, PhysicalType } from '../../formats/parquet/metadata.ts';
import { areUtf8 } from '../../formats/text/valid-utf8.ts';
import type { Input } from '../../io/input.ts';
import { RUN_CURSOR_BYTES } from '../../kernels/constants.ts';
import { Region } from '../../kernels/region.ts';
import type { Address, Extent, Workspace } from '../../kernels/workspace.ts';
import { toPlain } from './to-plain.ts';
import { ValueQueue } from './value-queue.ts';

const TOO_FEW = 'a page with too few values';

export interface ValueDecoder {
  /** What a value may be expected to take, so that a caller can keep a part small. */
  readonly valueBytes: number;
  appendTo(queue: ValueQueue, count: number): void;
}

/** A page of nulls may lack even the header of its values. */
export const NO_VALUES: ValueDecoder = { valueBytes: 0, appendTo: () => requireSound(false, TOO_FEW) };

/** Makes the decoders for the pages of one column chunk. Each is good until the next is made. */
export class ValueDecoders {
  readonly #workspace: Workspace;
  readonly #input: Input;
  readonly #type: PhysicalType;
  readonly #width: number;
  readonly #cursor: Address;
  readonly #scratch: Region;
  #dictionary: { entries: ValueQueue; longest: number; isUtf8: boolean } | undefined;

  constructor(workspace: Workspace, input: Input, type: PhysicalType, width: number) {
    this.#workspace = workspace;
    this.#input = input;
    this.#type = type;
    this.#width = width;
    this.#cursor = workspace.allocate(RUN_CURSOR_BYTES);
    this.#scratch = new Region(workspace);
  }

  setDictionary(page: Extent, count: number): void {
    requireSound(!this.#dictionary, 'a second dictionary page');
    const mostEntries = this.#type === 'BOOLEAN' ? 8 * page.length : page.length / (this.#width || 4);
    requireSound(count >= 0 && count <= mostEntries, 'a dictionary with too few values');
    const entries = new ValueQueue(this.#workspace, this.#width);
    this.#plainDecoder(page, count).appendTo(entries, count);
    const offsets = this.#workspace.int32s(entries.offsets.address, this.#width > 0 ? 0 : count + 1);
    const isUtf8 = this.#width === 0 && areUtf8(this.#workspace.bytes(entries.bytes.address, offsets[count]), offsets);
    this.#dictionary = { entries, longest: this.#width || longestOf(offsets), isUtf8 };
  }

  /** The page has up to `mostValues`. */
  open(encoding: Encoding, values: Extent, mostValues: number): ValueDecoder {
    const [workspace, type, width] = [this.#workspace, this.#type, this.#width];
    if (values.length === 0) return NO_VALUES;
    if (encoding === 'PLAIN_DICTIONARY' || encoding === 'RLE_DICTIONARY') return this.#indexDecoder(values);
    if (encoding === 'PLAIN') return this.#plainDecoder(values, mostValues);
    if (encoding === 'RLE' && type === 'BOOLEAN') {
      const runs = afterLength(workspace, values);
      workspace.kernels.startRuns(this.#cursor, runs.address, runs.address + runs.length, 1);
      return this.#booleanDecoder();
    }
    const decoding = { workspace, input: this.#input, type, width, mostValues, target: this.#scratch };
    return this.#plainDecoder(toPlain(decoding, encoding, values), mostValues);
  }

  #plainDecoder({ address, length }: Extent, mostValues: number): ValueDecoder {
    const [workspace, width, end] = [this.#workspace, this.#width, address + length];
    if (this.#type === 'BOOLEAN') {
      workspace.kernels.startPacked(this.#cursor, address, end, 1);
      return this.#booleanDecoder();
    }
    let next = address;
    return {
      valueBytes: width || length / mostValues,
      appendTo(queue, count) {
        requireSound(count * (width || 4) <= end - next, TOO_FEW);
        if (width > 0) {
          workspace.copy({ address: next, length: count * width }, queue.extend(count));
          next += count * width;
        } else {
          next = workspace.kernels.readPlainBytes(next, end, count, ...queue.extendStrings(count, end - next));
          requireSound(next !== 0, 'a string that does not fit its page');
        }
      },
    };
  }

  #booleanDecoder(): ValueDecoder {
    const { kernels } = this.#workspace;
    return {
      valueBytes: 1,
      appendTo: (queue, count) =>
        requireSound(kernels.unpackLevels(this.#cursor, count, 1, 1, queue.extend(count)) >= 0, TOO_FEW),
    };
  }

  #indexDecoder({ address, length }: Extent): ValueDecoder {
    if (!this.#dictionary) return NO_VALUES;
    const { entries, longest, isUtf8 } = this.#dictionary;
    const { kernels } = this.#workspace;
    const [bitWidth] = this.#workspace.bytes(address, 1);
    requireSound(bitWidth <= 32, 'dictionary indices without a valid width');
    kernels.startRuns(this.#cursor, address + 1, address + length, bitWidth);
    return {
      valueBytes: longest,
      appendTo: (queue, count) => {
        const { offsets, bytes, width } = entries;
        const indices = this.#scratch.reserve(4 * count);
        const areSound = kernels.unpackIndices(this.#cursor, count, entries.count, indices);
        requireSound(areSound, 'dictionary indices that are too few or too high');
        if (width > 0) return kernels.lookUpFixed(indices, count, bytes.address, width, queue.extend(count));
        const target = queue.extendStrings(count, count * longest, isUtf8);
        kernels.lookUpBytes(indices, count, offsets.address, bytes.address, ...target);
      },
    };
  }
}

/** The bytes that follow their 32-bit length. */
export function afterLength(workspace: Workspace, { address, length }: Extent): Extent {
  const stated = workspace.buffer(address, 4).readUInt32LE();
  requireSound(4 + stated <= length, 'runs that do not fit their page');
  return { address: address + 4, length: stated };
}

function longestOf(offsets: Int32Array): number {
  let longest = 0;
  for (let index = 1; index < offsets.length; index++) longest = Math.max(longest, offsets[index] - offsets[index - 1]);
  return longest;
}
