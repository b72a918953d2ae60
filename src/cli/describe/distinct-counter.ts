const INDEX_BITS = 14;
const REGISTERS = 2 ** INDEX_BITS;
const MOST_COUNTED_EXACTLY = 1000;

/** Counts different hashes: one by one while they are few, and then by HyperLogLog, to within about 2%. */
export class DistinctCounter {
  readonly #registers = new Uint8Array(REGISTERS);
  readonly #first = new Set<number>();
  #added = 0;

  add(hash: number): void {
    if (this.#first.size <= MOST_COUNTED_EXACTLY) this.#first.add(hash);
    const index = hash & (REGISTERS - 1);
    const rank = Math.clz32(hash | (REGISTERS - 1)) + 1;
    if (rank > this.#registers[index]) this.#registers[index] = rank;
    this.#added++;
  }

  count(): { distinct: number; isEstimate: boolean } {
    if (this.#first.size <= MOST_COUNTED_EXACTLY) return { distinct: this.#first.size, isEstimate: false };
    const empty = this.#registers.filter((rank) => rank === 0).length;
    const harmonic = (0.7213 * REGISTERS ** 2) / this.#registers.reduce((sum, rank) => sum + 2 ** -rank, 0);
    // While many registers are empty, their number says more.
    const estimate = harmonic <= 3 * REGISTERS && empty > 0 ? REGISTERS * Math.log(REGISTERS / empty) : harmonic;
    return { distinct: Math.min(Math.round(estimate), this.#added), isEstimate: true };
  }
}

/** FNV-1a, then mixed so that every bit depends on every byte. */
export function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5;
  for (let position = start; position < end; position++) hash = Math.imul(hash ^ bytes[position], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
