// Canonical Huffman codes: shorter ones come first, and those of one length are in the order of their symbols.
import { type BitReader, Damage } from './bits.ts';
import { LONGEST_CODE } from './layout.ts';

function inCodeOrder(lengths: Uint8Array): number[] {
  return [...lengths.keys()].sort((left, right) => lengths[left] - lengths[right]);
}

export function codesOf(lengths: Uint8Array): Int32Array {
  const codes = new Int32Array(lengths.length);
  let padded = 0;
  for (const symbol of inCodeOrder(lengths)) {
    codes[symbol] = padded >> (LONGEST_CODE - lengths[symbol]);
    padded += 1 << (LONGEST_CODE - lengths[symbol]);
  }
  return codes;
}

/** Gives every symbol a code, used or not. */
export function codeLengths(counts: Int32Array): Uint8Array {
  for (let flattening = 0; ; flattening++) {
    const lengths = new Uint8Array(counts.length);
    const trees = Array.from(counts, (count, symbol) => ({ weight: (count >> flattening) + 1, symbols: [symbol] }));
    while (trees.length > 1) {
      const [first, second] = trees.sort((left, right) => right.weight - left.weight).splice(-2);
      const symbols = [...first.symbols, ...second.symbols];
      for (const symbol of symbols) lengths[symbol]++;
      trees.push({ weight: first.weight + second.weight, symbols });
    }
    if (Math.max(...lengths) <= LONGEST_CODE) return lengths;
  }
}

export class HuffmanDecoder {
  readonly #symbols: Uint16Array;
  /** By length: where its codes end when they are padded to the longest, and how far a code is from its symbol's rank. */
  readonly #ends = new Int32Array(LONGEST_CODE + 1);
  readonly #distances = new Int32Array(LONGEST_CODE + 1);

  constructor(lengths: Uint8Array) {
    this.#symbols = Uint16Array.from(inCodeOrder(lengths));
    const codes = codesOf(lengths);
    this.#symbols.forEach((symbol, rank) => {
      this.#ends[lengths[symbol]] = (codes[symbol] + 1) << (LONGEST_CODE - lengths[symbol]);
      this.#distances[lengths[symbol]] = codes[symbol] - rank;
    });
  }

  read(bits: BitReader): number {
    const padded = bits.peek(LONGEST_CODE);
    for (let length = 1; length <= LONGEST_CODE; length++) {
      if (padded >= this.#ends[length]) continue;
      bits.skip(length);
      return this.#symbols[(padded >> (LONGEST_CODE - length)) - this.#distances[length]];
    }
    throw new Damage('a code that stands for nothing');
  }
}
