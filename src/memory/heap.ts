import { PADDING } from '../kernels/constants.ts';
import { type Address, aligned, type Extent, Workspace } from '../kernels/workspace.ts';

/** WebAssembly memory never shrinks, and only the collector frees it. Until it does, the next budget takes this over. */
let lastUsed: WeakRef<Heap> | undefined;

/**
 * A workspace whose blocks can be freed in any order. The operators of a budget share one, so that what one of them
 * frees serves the next, and the process grows no larger than their sum at any one time.
 */
export class Heap extends Workspace {
  /** The free stretches, in order. The last has no end. */
  readonly #gaps = [{ start: this.bottom, end: Number.POSITIVE_INFINITY }];
  readonly #temporaries: Extent[] = [];

  static take(): Heap {
    const heap = lastUsed?.deref() ?? new Heap([]);
    lastUsed = undefined;
    return heap;
  }

  override release(): void {
    lastUsed = new WeakRef(this);
  }

  /** Uninitialised, padded memory, at the lowest address that has room. This may invalidate every view. */
  claim(length: number): Extent {
    const size = aligned(length + PADDING);
    const index = this.#gaps.findIndex(({ start, end }) => end - start >= size);
    const gap = this.#gaps[index];
    const address = gap.start;
    this.reach(address + size);
    gap.start += size;
    if (gap.start === gap.end) this.#gaps.splice(index, 1);
    return { address, length };
  }

  free({ address, length }: Extent): void {
    this.#addGap(address, address + aligned(length + PADDING));
  }

  shrink({ address, length }: Extent, kept: number): Extent {
    const [start, end] = [address + aligned(kept + PADDING), address + aligned(length + PADDING)];
    if (start < end) this.#addGap(start, end);
    return { address, length: kept };
  }

  #addGap(address: Address, end: Address): void {
    let index = this.#gaps.findIndex(({ start }) => start >= end);
    if (this.#gaps[index].start === end) this.#gaps[index].start = address;
    else this.#gaps.splice(index, 0, { start: address, end });
    if (this.#gaps[--index]?.end === address) this.#gaps[index].end = this.#gaps.splice(index + 1, 1)[0].end;
  }

  /** Only within `scoped`. */
  override allocate(byteLength: number): Address {
    const block = this.claim(byteLength);
    this.#temporaries.push(block);
    return block.address;
  }

  override scoped<Result>(work: () => Result): Result {
    const count = this.#temporaries.length;
    try {
      return work();
    } finally {
      for (const block of this.#temporaries.splice(count)) this.free(block);
    }
  }
}
