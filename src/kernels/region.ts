import type { Address, Workspace } from './workspace.ts';

/** Memory in a workspace that moves when it has to grow. What it allocates must stay, so use it outside any scope. */
export class Region {
  address: Address;
  readonly #workspace: Workspace;
  #capacity = 0;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.address = workspace.allocate(0);
  }

  /** Makes room for `length` bytes, of which the first `kept` stay as they are. Gives the address. */
  reserve(length: number, kept = 0): Address {
    if (length <= this.#capacity) return this.address;
    // What is asked for next is often a little larger.
    this.#capacity = Math.max(Math.ceil(1.125 * length), 2 * this.#capacity);
    const address = this.#workspace.allocate(this.#capacity);
    this.#workspace.copy({ address: this.address, length: kept }, address);
    this.address = address;
    return address;
  }

  /** Moves the bytes from `start` to `end` to the front. */
  shift(start: number, end: number): void {
    if (start < end) this.#workspace.copy({ address: this.address + start, length: end - start }, this.address);
  }
}
