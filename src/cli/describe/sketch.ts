import type { Data } from 'apache-arrow';
import { DistinctCounter, hashOf } from './distinct-counter.ts';
import { histogramOfCounts, histogramOfNumbers } from './histogram.ts';

export interface ColumnStatistics {
  readonly nulls: number;
  readonly distinct: number | null;
  readonly isEstimate: boolean;
  readonly min: string | null;
  readonly max: string | null;
  readonly histogram: string | null;
}

/** What is kept of a column: counts, and an even sample of its numbers, or of the hashes of its other values. */
export class Sketch {
  readonly #looksAt: 'nulls' | 'numbers' | 'values';
  readonly #distinct = new DistinctCounter();
  readonly #sample: Float64Array;
  #nulls = 0;
  #seen = 0;
  #random = 1;
  #least = Number.POSITIVE_INFINITY;
  #greatest = Number.NEGATIVE_INFINITY;

  constructor(looksAt: 'nulls' | 'numbers' | 'values', sampleSize: number) {
    this.#looksAt = looksAt;
    this.#sample = new Float64Array(sampleSize);
  }

  add(texts: Data, numbers: Data): void {
    const { values, valueOffsets, nullCount, length } = texts;
    this.#nulls += nullCount;
    if (this.#looksAt === 'nulls') return;
    for (let row = 0; row < length; row++) {
      if (nullCount > 0 && !texts.getValid(row)) continue;
      const hash = hashOf(values, valueOffsets[row], valueOffsets[row + 1]);
      this.#distinct.add(hash);
      this.#offer(this.#looksAt === 'numbers' ? numbers.values[row] : hash);
    }
  }

  result(min: string | null, max: string | null): ColumnStatistics {
    const known = { nulls: this.#nulls, min, max };
    if (this.#looksAt === 'nulls') return { ...known, distinct: null, isEstimate: false, histogram: null };
    const sample = this.#sample.subarray(0, this.#seen);
    const histogram =
      this.#looksAt === 'numbers' ? histogramOfNumbers(sample, this.#least, this.#greatest) : histogramOfCounts(sample);
    return { ...known, ...this.#distinct.count(), histogram };
  }

  /** Reservoir sampling, with a fixed sequence of chances so that every run gives the same picture. */
  #offer(value: number): void {
    if (!Number.isFinite(value)) return;
    if (value < this.#least) this.#least = value;
    if (value > this.#greatest) this.#greatest = value;
    this.#random = (Math.imul(this.#random, 1664525) + 1013904223) >>> 0;
    const place =
      this.#seen < this.#sample.length ? this.#seen : Math.floor((this.#random / 2 ** 32) * (this.#seen + 1));
    if (place < this.#sample.length) this.#sample[place] = value;
    this.#seen++;
  }
}
