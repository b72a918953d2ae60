/** Hands out pieces of one buffer, and takes them all back at once, so that batches leave no garbage. */
export class Arena {
  #buffer = new ArrayBuffer(0);
  #used = 0;

  /** Uninitialised bytes, aligned for any typed array. */
  allocate(byteLength: number): Uint8Array {
    if (this.#used + byteLength > this.#buffer.byteLength) {
      // The pieces handed out so far keep the old buffer alive.
      this.#buffer = new ArrayBuffer(2 * (this.#used + byteLength));
    }
    const piece = new Uint8Array(this.#buffer, this.#used, byteLength);
    this.#used += 8 * Math.ceil(byteLength / 8);
    return piece;
  }

  reset(): void {
    this.#used = 0;
  }
}
