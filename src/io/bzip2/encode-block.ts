import type { BitWriter } from './bits.ts';
import { codeLengths, codesOf } from './huffman.ts';
import { MOST_TABLES, moveToFront, RUN_DIGITS, SYMBOLS_PER_SELECTOR } from './layout.ts';
import { sortRotations } from './sort-rotations.ts';

const SYMBOLS_PER_TABLE = 4000;
const REFINEMENTS = 3;

/** Writes a block from after its checksum. Its long runs are counts already. */
export function encodeBlock(block: Uint8Array, bits: BitWriter): void {
  const order = sortRotations(block);
  const alphabet = alphabetOf(block);
  const symbols = symbolsOf(block, order, alphabet.slice());
  const groups = Array.from({ length: Math.ceil(symbols.length / SYMBOLS_PER_SELECTOR) }, (_, group) =>
    symbols.subarray(group * SYMBOLS_PER_SELECTOR, (group + 1) * SYMBOLS_PER_SELECTOR),
  );
  const { tables, selectors } = chooseTables(groups, alphabet.length + RUN_DIGITS);

  bits.write(0, 1);
  bits.write(order.indexOf(0), 24);
  writeAlphabet(alphabet, bits);
  writeTables(tables, selectors, bits);
  const codes = tables.map(codesOf);
  selectors.forEach((table, group) => {
    for (const symbol of groups[group]) bits.write(codes[table][symbol], tables[table][symbol]);
  });
}

function alphabetOf(block: Uint8Array): Uint8Array {
  const isUsed = new Uint8Array(256);
  for (let index = 0; index < block.length; index++) isUsed[block[index]] = 1;
  return Uint8Array.from(isUsed.keys()).filter((byte) => isUsed[byte]);
}

/** The last byte of each sorted rotation, as how recently it was seen. The highest symbol ends the block. */
function symbolsOf(block: Uint8Array, order: Int32Array, recent: Uint8Array): Uint16Array {
  const symbols = new Uint16Array(block.length + 1);
  let count = 0;
  let run = 0;
  const add = (symbol: number): void => {
    for (; run > 0; run = (run - 1) >> 1) symbols[count++] = (run - 1) & 1;
    symbols[count++] = symbol;
  };
  for (let row = 0; row < order.length; row++) {
    const byte = block[(order[row] || block.length) - 1];
    let position = 0;
    while (recent[position] !== byte) position++;
    moveToFront(recent, position);
    if (position === 0) run++;
    else add(position + 1);
  }
  add(recent.length + 1);
  return symbols.subarray(0, count);
}

/** Starts with a table for each stretch of the block, and then lets each group move to the one that suits it best. */
function chooseTables(groups: Uint16Array[], symbolCount: number): { tables: Uint8Array[]; selectors: number[] } {
  const tableCount = Math.min(MOST_TABLES, 2 + Math.floor((groups.length * SYMBOLS_PER_SELECTOR) / SYMBOLS_PER_TABLE));
  let selectors = groups.map((_, group) => Math.floor((group * tableCount) / groups.length));
  for (let round = 0; ; round++) {
    const counts = Array.from({ length: tableCount }, () => new Int32Array(symbolCount));
    selectors.forEach((table, group) => {
      for (const symbol of groups[group]) counts[table][symbol]++;
    });
    const tables = counts.map(codeLengths);
    if (round === REFINEMENTS) return { tables, selectors };
    selectors = groups.map((group) => {
      const costs = tables.map((lengths) => costOf(group, lengths));
      return costs.indexOf(Math.min(...costs));
    });
  }
}

function costOf(symbols: Uint16Array, lengths: Uint8Array): number {
  let cost = 0;
  for (let index = 0; index < symbols.length; index++) cost += lengths[symbols[index]];
  return cost;
}

function writeAlphabet(alphabet: Uint8Array, bits: BitWriter): void {
  const ranges = new Uint16Array(16);
  for (const byte of alphabet) ranges[byte >> 4] |= 0x8000 >> (byte & 15);
  for (const members of ranges) bits.write(members === 0 ? 0 : 1, 1);
  for (const members of ranges) if (members !== 0) bits.write(members, 16);
}

function writeTables(tables: Uint8Array[], selectors: number[], bits: BitWriter): void {
  bits.write(tables.length, 3);
  bits.write(selectors.length, 15);
  const recent = Uint8Array.from(tables.keys());
  for (const table of selectors) {
    const position = recent.indexOf(table);
    moveToFront(recent, position);
    // That many ones, and a zero.
    bits.write((2 << position) - 2, position + 1);
  }
  for (const lengths of tables) {
    let current = lengths[0];
    bits.write(current, 5);
    for (const length of lengths) {
      for (; current < length; current++) bits.write(0b10, 2);
      for (; current > length; current--) bits.write(0b11, 2);
      bits.write(0, 1);
    }
  }
}
