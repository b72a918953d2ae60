import type { Address, Extent, Workspace } from '../../kernels/workspace.ts';
import type { Present } from './plain.ts';

const SLOT_BYTES = 4;
const MOST_LOAD = 0.5;

/** The distinct values of a column chunk, up to a million. The layout is in assembly/parquet/dictionary.ts. */
export class Dictionary {
  entryCount = 0;
  readonly #workspace: Workspace;
  readonly #width: number;
  #slots: Extent = { address: 0, length: 0 };
  #entries: Extent = { address: 0, length: 0 };
  #positions: Extent;

  constructor(workspace: Workspace, width: number) {
    this.#workspace = workspace;
    this.#width = width;
    this.#positions = { address: workspace.put(new Int32Array(1)), length: 4 };
  }

  /** The entries, PLAIN-encoded. */
  get entries(): Extent {
    if (this.#width > 0) return { address: this.#entries.address, length: this.#width * this.entryCount };
    const [length] = this.#workspace.int32s(this.#positions.address + 4 * this.entryCount, 1);
    return { address: this.#entries.address, length };
  }

  get bitWidth(): number {
    return Math.max(1, 32 - Math.clz32(this.entryCount - 1));
  }

  /** Makes room for values that may all be new. What this allocates must stay, so call it outside any scope. */
  reserve(count: number, byteLength: number): void {
    const mostEntries = this.entryCount + count;
    this.#entries = this.#grown(this.#entries, this.entries.length + byteLength);
    if (this.#width === 0) this.#positions = this.#grown(this.#positions, 4 * (mostEntries + 1));
    if (SLOT_BYTES * mostEntries <= MOST_LOAD * this.#slots.length) return;
    const slotCount = 2 ** Math.ceil(Math.log2((2 * mostEntries) / MOST_LOAD));
    const length = SLOT_BYTES * slotCount;
    const address = this.#workspace.zeros(length);
    this.#workspace.kernels.rehashDictionary(
      this.#entries.address,
      this.entryCount,
      this.#width,
      address,
      slotCount - 1,
    );
    this.#slots = { address, length };
  }

  /** Writes the index of each value. */
  encode({ address, count }: Present, indices: Address): void {
    this.entryCount = this.#workspace.kernels.encodeWithDictionary(
      address,
      count,
      this.#width,
      this.#slots.address,
      this.#slots.length / SLOT_BYTES - 1,
      this.#entries.address,
      this.#positions.address,
      this.entryCount,
      indices,
    );
  }

  /** Undoes `encode`, for values that took `length` bytes. */
  decode(indices: Address, count: number, length: number): Extent {
    const address = this.#workspace.allocate(length);
    this.#workspace.kernels.expandIndices(
      indices,
      count,
      this.#width,
      this.#entries.address,
      this.#positions.address,
      address,
    );
    return { address, length };
  }

  #grown(old: Extent, needed: number): Extent {
    if (needed <= old.length) return old;
    const length = Math.max(needed, 2 * old.length);
    const address = this.#workspace.allocate(length);
    this.#workspace.copy(old, address);
    return { address, length };
  }
}
