import type { Address } from '../../kernels/workspace.ts';

const [QUOTE, BACKSLASH, COMMA, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = Buffer.from('"\\,{}[]');

/** Passes over one value of any size, in any number of pieces, going by its brackets and quotes alone. */
export class ValueSkipper {
  #depth = 0;
  #isInString = false;
  #isEscaped = false;

  /** The comma or the closing bracket after the value, or `end` if that is yet to come. */
  skip(memory: Uint8Array, start: Address, end: Address): Address {
    for (let address = start; address < end; address++) {
      const byte = memory[address];
      if (this.#isInString) {
        this.#isInString = this.#isEscaped || byte !== QUOTE;
        this.#isEscaped = !this.#isEscaped && byte === BACKSLASH;
      } else if (byte === QUOTE) this.#isInString = true;
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) this.#depth++;
      else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
        if (this.#depth-- === 0) return address;
      } else if (byte === COMMA && this.#depth === 0) return address;
    }
    return end;
  }
}
