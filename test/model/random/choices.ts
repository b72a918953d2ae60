/** A step that does not suit its input, or has no one right answer on it. It is left out of the program. */
export class Unsuitable extends Error {}

export function need(value) {
  if (!value) throw new Unsuitable();
  return value;
}

/** Reads decisions from a list of numbers. A zero, like the end of the list, means the simplest, so that lists shrink. */
export class Choices {
  #numbers;

  constructor(numbers) {
    this.#numbers = numbers.values();
  }

  below(limit) {
    return (this.#numbers.next().value ?? 0) % limit;
  }

  oneIn(count) {
    return this.below(count) === count - 1;
  }

  of(items) {
    need(items.length > 0);
    return items[this.below(items.length)];
  }

  /** The result of one of the functions, or of the next that suits. */
  oneOf(...makers) {
    const start = this.below(makers.length);
    for (const make of [...makers.slice(start), ...makers.slice(0, start)]) {
      try {
        return make();
      } catch (error) {
        if (!(error instanceof Unsuitable)) throw error;
      }
    }
    throw new Unsuitable();
  }

  /** From one to `most` results of `make`. */
  several(most, make) {
    return Array.from({ length: 1 + this.below(most) }, make);
  }

  /** From one to `most` different items. */
  some(most, items) {
    return [...new Set(this.several(most, () => this.of(items)))];
  }
}
