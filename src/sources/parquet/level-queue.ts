import { requireSound } from '../../formats/parquet/damage.ts';
import type { Encoding } from '../../formats/parquet/metadata.ts';
import { RUN_CURSOR_BYTES } from '../../kernels/constants.ts';
import { Region } from '../../kernels/region.ts';
import type { Address, Extent, Workspace } from '../../kernels/workspace.ts';
import { afterLength } from './value-decoders.ts';

const BAD_LEVELS = 'levels that are too few or too high';

/** The definition or the repetition levels of a column, a byte each. Where 0 is the highest, a page has none. */
export class LevelQueue {
  readonly #workspace: Workspace;
  readonly #highest: number;
  readonly #bitWidth: number;
  readonly #cursor: Address;
  readonly #levels: Region;
  readonly #unpacked: Region;
  count = 0;

  constructor(workspace: Workspace, highest: number) {
    this.#workspace = workspace;
    this.#highest = highest;
    this.#bitWidth = 32 - Math.clz32(highest);
    this.#cursor = workspace.allocate(RUN_CURSOR_BYTES);
    this.#levels = new Region(workspace);
    this.#unpacked = new Region(workspace);
  }

  get address(): Address {
    return this.#levels.address;
  }

  view(): Uint8Array {
    return this.#workspace.bytes(this.address, this.count);
  }

  /** Starts on the levels at the front of a version 1 page, and gives what follows them. */
  openV1(encoding: Encoding, page: Extent, count: number): Extent {
    if (this.#highest === 0) return page;
    if (encoding === 'BIT_PACKED') return this.#openBitPacked(page, count);
    requireSound(encoding === 'RLE', `levels in the encoding ${encoding}`);
    const { length } = afterLength(this.#workspace, page);
    return this.openV2(after(page, 4), length);
  }

  /** The same where the header has their length. */
  openV2(page: Extent, length: number): Extent {
    const rest = after(page, length);
    this.#workspace.kernels.startRuns(this.#cursor, page.address, rest.address, this.#bitWidth);
    return rest;
  }

  /** Decodes more, and gives how many of them are `counted`. */
  extend(count: number, counted: number): number {
    const target = this.#levels.reserve(this.count + count, this.count) + this.count;
    this.count += count;
    if (this.#highest === 0) {
      this.#workspace.bytes(target, count).fill(0);
      return count;
    }
    const found = this.#workspace.kernels.unpackLevels(this.#cursor, count, this.#highest, counted, target);
    requireSound(found >= 0, BAD_LEVELS);
    return found;
  }

  drop(count: number): void {
    this.#levels.shift(count, this.count);
    this.count -= count;
  }

  /** This old encoding, alone in the format, fills its bytes from the highest bit down. */
  #openBitPacked(page: Extent, count: number): Extent {
    const bitWidth = this.#bitWidth;
    const rest = after(page, Math.ceil((count * bitWidth) / 8));
    const address = this.#unpacked.reserve(count);
    const [packed, levels] = [this.#workspace.bytes(page.address, page.length), this.#workspace.bytes(address, count)];
    for (let index = 0, bit = 0; index < count; index++, bit += bitWidth) {
      levels[index] = (((packed[bit >>> 3] << 8) | packed[(bit >>> 3) + 1]) << (16 + (bit & 7))) >>> (32 - bitWidth);
    }
    this.#workspace.kernels.startPacked(this.#cursor, address, address + count, 8);
    return rest;
  }
}

function after({ address, length }: Extent, skipped: number): Extent {
  requireSound(skipped >= 0 && skipped <= length, 'levels that do not fit their page');
  return { address: address + skipped, length: length - skipped };
}
