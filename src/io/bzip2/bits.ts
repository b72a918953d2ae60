// bzip2 packs bits from the most significant down, and aligns nothing but the start of a stream.

/** Says what is wrong with compressed data. */
export class Damage extends Error {}

export class BitReader {
  #bytes: Uint8Array = new Uint8Array();
  #position = 0;

  get bytesLeft(): number {
    return this.#bytes.length - (this.#position >> 3);
  }

  append(chunks: readonly Uint8Array[]): void {
    this.#bytes = Buffer.concat([this.#bytes.subarray(this.#position >> 3), ...chunks]);
    this.#position &= 7;
  }

  /** Up to 24 bits, with zeros past the end. */
  peek(count: number): number {
    const bytes = this.#bytes;
    const at = this.#position >> 3;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    return (word << (this.#position & 7)) >>> (32 - count);
  }

  skip(count: number): void {
    this.#position += count;
    if (this.#position > 8 * this.#bytes.length) throw new Damage('unexpected end of file');
  }

  read(count: number): number {
    const bits = this.peek(count);
    this.skip(count);
    return bits;
  }

  readInt32(): number {
    return (this.read(16) << 16) | this.read(16);
  }

  alignToByte(): void {
    this.skip(-this.#position & 7);
  }
}

export class BitWriter {
  readonly #bytes: Uint8Array;
  #length = 0;
  #pending = 0;
  #pendingCount = 0;

  /** `capacity` is the most bytes that are written between two calls of `drain`. */
  constructor(capacity: number) {
    this.#bytes = new Uint8Array(capacity);
  }

  /** Up to 24 bits. */
  write(bits: number, count: number): void {
    this.#pending = (this.#pending << count) | bits;
    for (this.#pendingCount += count; this.#pendingCount >= 8; this.#pendingCount -= 8) {
      this.#bytes[this.#length++] = this.#pending >>> (this.#pendingCount - 8);
    }
  }

  writeInt32(value: number): void {
    this.write(value >>> 16, 16);
    this.write(value & 0xffff, 16);
  }

  alignToByte(): void {
    this.write(0, -this.#pendingCount & 7);
  }

  /** Hands over the whole bytes so far. */
  drain(): Uint8Array {
    const bytes = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return bytes;
  }
}
