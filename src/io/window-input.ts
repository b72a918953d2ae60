import type { Limits } from '../errors/limits.ts';
import { copyBytes } from './copy-bytes.ts';
import { ByteReader, type Input } from './input.ts';

/** Bytes of a stream, in memory that threads share. */
export interface Stretch {
  readonly start: number;
  readonly bytes: Uint8Array;
}

/** What another thread needs to read a part of a stream. */
export interface WindowFacts {
  readonly name: string;
  readonly limits: Limits;
  /** Only the first part has it. */
  readonly head?: Uint8Array;
  /** As much of the part as had arrived. */
  readonly stretches: readonly Stretch[];
}

/** Gives bytes from a position on, once there are some; none at the end. */
export type FetchBytes = (position: number) => Promise<Uint8Array>;

/** A part of a stream, and what follows it. */
export class WindowInput implements Input {
  readonly facts: WindowFacts;
  readonly fetch: FetchBytes;
  readonly name: string;
  readonly limits: Limits;
  readonly size = undefined;

  constructor(facts: WindowFacts, fetch: FetchBytes) {
    this.facts = facts;
    this.fetch = fetch;
    this.name = facts.name;
    this.limits = facts.limits;
  }

  async head(): Promise<Uint8Array> {
    return this.facts.head ?? new Uint8Array();
  }

  open(start = 0): ByteReader {
    return new WindowReader(this, start);
  }
}

class WindowReader extends ByteReader {
  readonly #input: WindowInput;
  #position: number;

  constructor(input: WindowInput, start: number) {
    super();
    this.#input = input;
    this.#position = start;
  }

  async read(target: Uint8Array): Promise<number> {
    const { facts, fetch } = this.#input;
    let bytes: Uint8Array | undefined = bytesFrom(facts.stretches, this.#position) ?? (await fetch(this.#position));
    let length = 0;
    while (bytes?.length && length < target.length) {
      length += copyBytes(bytes, target.subarray(length));
      bytes = bytesFrom(facts.stretches, this.#position + length);
    }
    this.#position += length;
    return length;
  }

  async close(): Promise<void> {}
}

export function bytesFrom(stretches: readonly Stretch[], position: number): Uint8Array | undefined {
  const found = stretches.find(({ start, bytes }) => start <= position && position < start + bytes.length);
  return found?.bytes.subarray(position - found.start);
}
