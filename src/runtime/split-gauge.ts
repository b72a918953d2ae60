import { FileInput } from '../io/file-input.ts';
import type { Split } from '../sources/source.ts';

/** Turns the bytes that a source has parsed into the stored bytes of its split that are behind it. */
export class SplitGauge {
  readonly #compressed: FileInput | undefined;
  readonly #length: number | undefined;
  #counted = 0;

  constructor({ input, start, end }: Split) {
    if (!(input instanceof FileInput)) return;
    if (input.size === undefined) this.#compressed = input;
    this.#length = Math.min(end, input.facts.storedBytes) - start;
  }

  /** Gives the increase. */
  advance(parsedBytes: number): number {
    return this.#moveTo(this.#compressed?.storedPosition ?? this.#counted + parsedBytes);
  }

  finish(): number {
    return this.#moveTo(this.#length ?? 0);
  }

  #moveTo(position: number): number {
    const increase = Math.max(0, Math.min(position, this.#length ?? position) - this.#counted);
    this.#counted += increase;
    return increase;
  }
}
