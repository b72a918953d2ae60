import type { Address, Workspace } from '../../kernels/workspace.ts';
import type { Block } from './line-buffer.ts';
import { CARRIAGE_RETURN, LINE_FEED } from './line-ends.ts';

/** Walks the lines of a block. The text of the current one is from `start` to `end`, and the next starts at `next`. */
export class LineCursor {
  start: Address = 0;
  end: Address = 0;
  next: Address;

  readonly #workspace: Workspace;
  readonly #limit: Address;
  #memory: Buffer;
  #lineFeed = -1;
  #carriageReturn = -1;

  constructor(workspace: Workspace, { start, end }: Block) {
    this.#workspace = workspace;
    this.#limit = end;
    this.#memory = workspace.buffer(0, end);
    this.next = start;
  }

  /** The workspace's bytes, by address. */
  get memory(): Buffer {
    if (this.#memory.length === 0) this.#memory = this.#workspace.buffer(0, this.#limit);
    return this.#memory;
  }

  get bytes(): Buffer {
    return this.memory.subarray(this.start, this.end);
  }

  /** Moves to the next line, if it starts before `stop`. */
  advance(stop: Address): boolean {
    if (this.next >= stop) return false;
    this.start = this.next;
    if (this.#lineFeed < this.start) this.#lineFeed = this.#find(LINE_FEED);
    if (this.#carriageReturn < this.start) this.#carriageReturn = this.#find(CARRIAGE_RETURN);
    this.end = Math.min(this.#lineFeed, this.#carriageReturn);
    this.next = Math.min(this.end + (this.#lineFeed === this.end + 1 ? 2 : 1), this.#limit);
    return true;
  }

  #find(byte: number): Address {
    const found = this.memory.indexOf(byte, this.start);
    return found < 0 ? this.#limit : found;
  }
}
