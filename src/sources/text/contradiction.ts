import { LineError } from '../../errors/line-error.ts';
import type { Split } from '../source.ts';

/** A value that goes against what was inferred, or has two readings. It stops the run, since a null would lose it. */
export class Contradiction extends Error {
  readonly #line: number;

  /** The message includes the remedy, and the line counts from the start of the split. */
  constructor(message: string, line: number) {
    super(message);
    this.#line = line;
  }

  located({ input }: Split): LineError {
    return new LineError({ input: input.name, line: this.#line, problem: this.message });
  }
}
