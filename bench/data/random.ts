/** A seeded source of random numbers. Its arithmetic is exact, so a seed gives the same data on every machine. */
export class Random {
  #state: number;

  /** The seed is any 32-bit integer but zero. */
  constructor(seed: number) {
    this.#state = seed | 0;
  }

  /** Uniform in [0, 1): a xorshift step, multiplied so that consecutive draws look unrelated. */
  fraction(): number {
    let state = this.#state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.#state = state;
    return (Math.imul(state, 0x9e3779b1) >>> 0) / 0x1_0000_0000;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** A uniform integer in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  /** An integer in [0, limit), with a few popular small values and a long tail, as in web traffic. */
  skewedBelow(limit: number): number {
    const fraction = this.fraction();
    const square = fraction * fraction;
    return Math.floor(square * square * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Prefers the first items. */
  pickSkewed<Item>(items: readonly Item[]): Item {
    return items[this.skewedBelow(items.length)];
  }
}
