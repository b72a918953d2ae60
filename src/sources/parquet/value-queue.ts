import { Region } from '../../kernels/region.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';

/** Decoded values without their nulls: of one width, or if that is 0, strings with offsets as in Arrow. */
export class ValueQueue {
  readonly width: number;
  readonly bytes: Region;
  readonly offsets: Region;
  readonly #workspace: Workspace;
  count = 0;
  /** True while every string came from a dictionary that was checked as a whole. */
  isKnownUtf8 = true;

  constructor(workspace: Workspace, width: number) {
    this.#workspace = workspace;
    this.width = width;
    this.bytes = new Region(workspace);
    this.offsets = new Region(workspace);
    workspace.int32s(this.offsets.reserve(4), 1)[0] = 0;
  }

  /** Of the first `count` values. */
  byteLength(count = this.count): number {
    return this.width > 0 ? this.width * count : this.#workspace.int32s(this.offsets.address + 4 * count, 1)[0];
  }

  /** Adds values of one width, and gives the address that they must be written to. */
  extend(count: number): Address {
    const used = this.byteLength();
    this.count += count;
    return this.bytes.reserve(this.byteLength(), used) + used;
  }

  /** Adds strings of up to `mostBytes` in all, which a kernel must append at the addresses that this gives. */
  extendStrings(count: number, mostBytes: number, areUtf8 = false): [offsets: Address, bytes: Address] {
    this.isKnownUtf8 &&= areUtf8;
    const used = this.byteLength();
    const lastOffset = this.offsets.reserve(4 * (this.count + count + 1), 4 * (this.count + 1)) + 4 * this.count;
    this.count += count;
    return [lastOffset, this.bytes.reserve(used + mostBytes, used)];
  }

  drop(count: number): void {
    const dropped = this.byteLength(count);
    this.bytes.shift(dropped, this.byteLength());
    this.count -= count;
    if (this.width > 0) return;
    const offsets = this.#workspace.int32s(this.offsets.address, count + this.count + 1);
    for (let index = 0; index <= this.count; index++) offsets[index] = offsets[count + index] - dropped;
  }
}
