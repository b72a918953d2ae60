import type { Expression } from '../../../expressions/expression.ts';

/** Items without repeats, where the same expression written in two places is one. */
export class DistinctList<Item extends object = Expression> {
  readonly items: Item[] = [];
  readonly #positions = new Map<string, number>();
  readonly #identities = new Map<unknown, number>();

  /** Gives the item's position. */
  add(item: Item): number {
    const text = JSON.stringify(item, (key, value) => {
      if (key === 'at') return undefined;
      if (key !== 'udf' && key !== 'field' && key !== 'relation') return value;
      if (!this.#identities.has(value)) this.#identities.set(value, this.#identities.size);
      return this.#identities.get(value);
    });
    const position = this.#positions.get(text) ?? this.items.push(item) - 1;
    this.#positions.set(text, position);
    return position;
  }
}
