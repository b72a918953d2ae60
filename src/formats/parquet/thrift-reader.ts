import { Damage, requireSound, Truncation } from './damage.ts';

/** The types of Thrift's compact protocol. A field that is a boolean has its value in its type. */
export const WIRE = {
  true: 1,
  false: 2,
  i8: 3,
  i16: 4,
  i32: 5,
  i64: 6,
  double: 7,
  binary: 8,
  list: 9,
  set: 10,
  map: 11,
  struct: 12,
  uuid: 13,
} as const;

/** In a list's first byte, this size says that the real one follows. */
export const LONG_LIST = 15;
const MOST_DEPTH = 64;

/** Reads the parts of Thrift's compact protocol. Nothing that it is told makes it pass the end of its bytes. */
export class ThriftReader {
  position = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  byte(): number {
    this.#require(1);
    return this.#bytes[this.position++];
  }

  /** Exact as far as a double is. */
  integer(): number {
    const zigzag = this.#varint();
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  }

  binary(): Uint8Array {
    const length = this.#varint();
    this.#pass(length);
    return this.#bytes.subarray(this.position - length, this.position);
  }

  listHeader(): { size: number; type: number } {
    const first = this.byte();
    const size = first >> 4 === LONG_LIST ? this.#varint() : first >> 4;
    this.#require(size);
    return { size, type: first & 0x0f };
  }

  /** Goes through a struct. `read` must read or skip the value of each field. */
  fields(read: (id: number, type: number) => void): void {
    for (let id = 0, first = this.byte(); first !== 0; first = this.byte()) {
      id = first >> 4 === 0 ? this.integer() : id + (first >> 4);
      read(id, first & 0x0f);
    }
  }

  skip(type: number, depth = 0): void {
    requireSound(depth < MOST_DEPTH, 'metadata that nests without end');
    if (type === WIRE.true || type === WIRE.false) return;
    if (type === WIRE.i8) this.#pass(1);
    else if (type === WIRE.double) this.#pass(8);
    else if (type === WIRE.uuid) this.#pass(16);
    else if (type >= WIRE.i16 && type <= WIRE.i64) this.#varint();
    else if (type === WIRE.binary) this.#pass(this.#varint());
    else if (type === WIRE.struct) this.fields((_, member) => this.skip(member, depth + 1));
    else if (type === WIRE.list || type === WIRE.set) {
      const list = this.listHeader();
      this.#skipElements(list.size, [list.type], depth);
    } else if (type === WIRE.map) {
      const size = this.#varint();
      const types = size > 0 ? this.byte() : 0;
      this.#skipElements(size, [types >> 4, types & 0x0f], depth);
    } else throw new Damage('metadata that is not Thrift');
  }

  /** As an element, a boolean takes a byte. */
  #skipElements(size: number, types: number[], depth: number): void {
    for (let index = 0; index < size; index++) {
      for (const type of types) this.skip(type === WIRE.true || type === WIRE.false ? WIRE.i8 : type, depth + 1);
    }
  }

  #varint(): number {
    for (let value = 0, scale = 1; scale < 2 ** 70; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw new Damage('a number without end in the metadata');
  }

  #pass(length: number): void {
    this.#require(length);
    this.position += length;
  }

  #require(length: number): void {
    if (length > this.#bytes.length - this.position) throw new Truncation('metadata that ends early');
  }
}
