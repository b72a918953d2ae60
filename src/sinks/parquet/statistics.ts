import { countSet } from '../../columns/bitmap.ts';
import type { SchemaElement } from '../../formats/parquet/metadata.ts';
import { hasOrder, storedWidth } from '../../formats/parquet/stored-types.ts';
import { BOOLEAN, BYTES, DOUBLE, FIXED, FLOAT, INT, LONG } from '../../kernels/constants.ts';
import type { Address, Extent, Workspace } from '../../kernels/workspace.ts';

/** Longer values would bloat the footer, which every reader loads whole. */
const LONGEST_BOUND = 1024;
const KERNEL_TYPES: Record<string, number> = { BOOLEAN, INT32: INT, INT64: LONG, FLOAT, DOUBLE, BYTE_ARRAY: BYTES };

export interface Bounds {
  readonly min: Uint8Array;
  readonly max: Uint8Array;
}

/** Follows the least and the greatest value of a column chunk, in Parquet's order for its type. */
export class BoundsTracker {
  readonly #type: number;
  readonly #width: number;
  readonly #isSigned: boolean;
  /** The two of each page. */
  readonly #extremes: Uint8Array[] = [];
  #isOrdered: boolean;

  constructor(element: SchemaElement) {
    const { INTEGER, DECIMAL, FLOAT16 } = element.logicalType ?? {};
    this.#type = KERNEL_TYPES[element.type ?? ''] ?? FIXED;
    this.#width = storedWidth(element);
    this.#isSigned = this.#type === FIXED ? DECIMAL !== undefined : INTEGER?.isSigned !== false;
    this.#isOrdered = hasOrder(element) && !FLOAT16;
  }

  /** Takes in `count` PLAIN values. */
  add(workspace: Workspace, plain: Extent, count: number): void {
    if (count === 0 || !this.#isOrdered) return;
    if (this.#type === BOOLEAN) {
      const trueCount = countSet(workspace.bytes(plain.address, plain.length), count);
      this.#extremes.push(Uint8Array.of(Number(trueCount === count)), Uint8Array.of(Number(trueCount > 0)));
    } else {
      this.#extremes.push(...this.#extremesOf(workspace, plain));
    }
  }

  /** None if there was a NaN: readers disagree on its order, and would skip row groups that they need. */
  bounds(workspace: Workspace): Bounds | undefined {
    if (!this.#isOrdered || this.#extremes.length === 0) return undefined;
    const plain = Buffer.concat(
      this.#extremes.flatMap((bytes) => (this.#width > 0 ? bytes : [lengthOf(bytes), bytes])),
    );
    const [min, max] = workspace.scoped(() =>
      this.#extremesOf(workspace, { address: workspace.put(plain), length: plain.length }),
    );
    if (Math.max(min.length, max.length) > LONGEST_BOUND) return undefined;
    // The format wants a zero as -0.0 in a minimum, and as +0.0 in a maximum.
    if (this.#isFloatZero(min)) min[min.length - 1] = 0x80;
    if (this.#isFloatZero(max)) max[max.length - 1] = 0;
    return { min, max };
  }

  /** Of a long string, no more is kept than shows that it is too long. */
  #extremesOf(workspace: Workspace, { address, length }: Extent): Uint8Array[] {
    const spans: Address = workspace.allocateSpans(2);
    const { kernels } = workspace;
    if (!kernels.findExtremes(this.#type, this.#width, this.#isSigned, address, address + length, spans)) {
      this.#isOrdered = false;
      return [];
    }
    return [0, 1].map((index) => workspace.spanAt(spans, index).slice(0, this.#width || LONGEST_BOUND + 1));
  }

  #isFloatZero(bytes: Uint8Array): boolean {
    const isFloat = this.#type === FLOAT || this.#type === DOUBLE;
    return isFloat && bytes.every((byte, index) => (index === bytes.length - 1 ? byte & 0x7f : byte) === 0);
  }
}

function lengthOf({ length }: Uint8Array): Uint8Array {
  return new Uint8Array(Uint32Array.of(length).buffer);
}
