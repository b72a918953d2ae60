import type { Field } from 'apache-arrow';
import { countSet } from '../../columns/bitmap.ts';
import { orderTypeOf } from '../../columns/number-type.ts';
import type { Extent, Workspace } from '../../kernels/workspace.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import type { Kind } from '../../schema/pig-type.ts';

/** Longer values would bloat the footer, which every reader loads whole. */
const LONGEST_BOUND = 1024;

export interface Bounds {
  readonly min: Uint8Array;
  readonly max: Uint8Array;
}

const NUMBER_READERS: Partial<Record<Kind, (bytes: DataView) => number | bigint>> = {
  int: (bytes) => bytes.getInt32(0, true),
  long: (bytes) => bytes.getBigInt64(0, true),
  datetime: (bytes) => bytes.getBigInt64(0, true),
  float: (bytes) => bytes.getFloat32(0, true),
  double: (bytes) => bytes.getFloat64(0, true),
};

/** Follows the least and the greatest value of a column chunk, in Parquet's order for its type. */
export class BoundsTracker {
  readonly #kind: Kind;
  #min: Uint8Array | undefined;
  #max: Uint8Array | undefined;
  #sawNaN = false;

  constructor(field: Field) {
    this.#kind = kindOf(field);
  }

  /** Takes in `count` PLAIN values. */
  add(workspace: Workspace, { address, length }: Extent, count: number): void {
    if (count === 0) return;
    if (this.#kind === 'boolean') {
      const trueCount = countSet(workspace.bytes(address, length), count);
      this.#widen(Uint8Array.of(Number(trueCount === count)), Uint8Array.of(Number(trueCount > 0)));
      return;
    }
    const extremes = workspace.allocateSpans(2);
    if (workspace.kernels.findExtremes(orderTypeOf(this.#kind), address, address + length, extremes)) {
      this.#widen(workspace.spanAt(extremes, 0), workspace.spanAt(extremes, 1));
    } else {
      this.#sawNaN = true;
    }
  }

  /** None if there was a NaN: readers disagree on its order, and would skip row groups that they need. */
  bounds(): Bounds | undefined {
    const [min, max] = [this.#min, this.#max];
    if (!min || !max || this.#sawNaN || Math.max(min.length, max.length) > LONGEST_BOUND) return undefined;
    // The format wants a zero as -0.0 in a minimum, and as +0.0 in a maximum.
    if (this.#isFloatZero(min)) min[min.length - 1] = 0x80;
    if (this.#isFloatZero(max)) max[max.length - 1] = 0;
    return { min, max };
  }

  #widen(min: Uint8Array, max: Uint8Array): void {
    if (!this.#min || this.#isLess(min, this.#min)) this.#min = min.slice();
    if (!this.#max || this.#isLess(this.#max, max)) this.#max = max.slice();
  }

  #isLess(left: Uint8Array, right: Uint8Array): boolean {
    const [first, second] = [this.#numberIn(left), this.#numberIn(right)];
    return first === undefined || second === undefined ? Buffer.compare(left, right) < 0 : first < second;
  }

  #isFloatZero(bytes: Uint8Array): boolean {
    return (this.#kind === 'float' || this.#kind === 'double') && this.#numberIn(bytes) === 0;
  }

  #numberIn({ buffer, byteOffset }: Uint8Array): number | bigint | undefined {
    return NUMBER_READERS[this.#kind]?.(new DataView(buffer, byteOffset));
  }
}
