import { damage } from './layout.ts';

/**
 * A FlatBuffers table, whose fields are known by their slots. apache-arrow's own decoder checks no offset, and
 * refuses a whole schema for one type that it lacks.
 */
export class FlatTable {
  readonly #bytes: Buffer;
  readonly #start: number;

  private constructor(bytes: Buffer, pointer: number) {
    this.#bytes = bytes;
    this.#start = this.#follow(pointer);
  }

  static root({ buffer, byteOffset, length }: Uint8Array): FlatTable {
    return new FlatTable(Buffer.from(buffer, byteOffset, length), 0);
  }

  get bufferLength(): number {
    return this.#bytes.length;
  }

  integer(slot: number, width: 1 | 2 | 4 | 8, absent = 0): number {
    const place = this.#placeOf(slot);
    return place === undefined ? absent : this.#integerAt(place, width);
  }

  text(slot: number): string | undefined {
    const { start, count } = this.#vector(slot, 1);
    return start === 0 ? undefined : this.#bytes.toString('utf8', start, start + count);
  }

  table(slot: number): FlatTable | undefined {
    const place = this.#placeOf(slot);
    return place === undefined ? undefined : new FlatTable(this.#bytes, place);
  }

  tables(slot: number): FlatTable[] {
    const { start, count } = this.#vector(slot, 4);
    return Array.from({ length: count }, (_, index) => new FlatTable(this.#bytes, start + 4 * index));
  }

  /** A vector of structs, each made of integers of these widths. */
  structs(slot: number, ...widths: (4 | 8)[]): number[][] {
    const size = widths.reduce((sum, width) => sum + width, 0);
    const { start, count } = this.#vector(slot, size);
    let next = start;
    const read = (width: number): number => {
      next += width;
      return this.#integerAt(next - width, width);
    };
    return Array.from({ length: count }, () => widths.map(read));
  }

  /** A vector of Arrow's KeyValue. */
  metadata(slot: number): Map<string, string> {
    return new Map(this.tables(slot).map((entry) => [entry.text(0) ?? '', entry.text(1) ?? '']));
  }

  #placeOf(slot: number): number | undefined {
    const slots = this.#start - this.#integerAt(this.#start, 4);
    const entry = 4 + 2 * slot;
    const offset = entry < this.#integerAt(slots, 2) ? this.#integerAt(slots + entry, 2) & 0xffff : 0;
    return offset === 0 ? undefined : this.#start + offset;
  }

  #vector(slot: number, itemBytes: number): { start: number; count: number } {
    const place = this.#placeOf(slot);
    if (place === undefined) return { start: 0, count: 0 };
    const start = this.#follow(place) + 4;
    const count = this.#integerAt(start - 4, 4) >>> 0;
    return start + count * itemBytes <= this.#bytes.length ? { start, count } : damage('a header points past its end');
  }

  #follow(pointer: number): number {
    return pointer + (this.#integerAt(pointer, 4) >>> 0);
  }

  #integerAt(place: number, width: number): number {
    if (place < 0 || place + width > this.#bytes.length) damage('a header points past its end');
    return width === 8 ? Number(this.#bytes.readBigInt64LE(place)) : this.#bytes.readIntLE(place, width);
  }
}
