/** Buffers that have come back from their readers, so that parcels leave no garbage. */
export class SpareBuffers {
  readonly #spares: ArrayBuffer[] = [];

  add(buffer: ArrayBuffer | undefined): void {
    if (buffer) this.#spares.push(buffer);
  }

  /** A new one is a little larger than asked for, so that it will serve again. */
  readonly take = (byteLength: number): ArrayBuffer => {
    const index = this.#spares.findIndex((spare) => spare.byteLength >= byteLength);
    const [spare] = this.#spares.splice(Math.max(index, 0), 1);
    return index >= 0 ? spare : new ArrayBuffer(Math.ceil(1.125 * byteLength));
  };
}
