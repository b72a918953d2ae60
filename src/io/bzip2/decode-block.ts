import { type BitReader, Damage } from './bits.ts';
import { HuffmanDecoder } from './huffman.ts';
import { LONGEST_CODE, MOST_TABLES, moveToFront, RUN_DIGITS, SYMBOLS_PER_SELECTOR } from './layout.ts';
import { derandomise } from './randomised.ts';

/** Reads a block from after its checksum. Its long runs are still counts. `links` is scratch, of the block size. */
export function decodeBlock(bits: BitReader, links: Int32Array): Uint8Array {
  const isRandomised = bits.read(1) === 1;
  const origin = bits.read(24);
  const alphabet = readAlphabet(bits);
  const tables = readTables(bits, alphabet.length + RUN_DIGITS);
  const length = readLastColumn(bits, tables, alphabet, links);
  if (origin >= length) throw new Damage('a block starts past its end');
  const block = unsortRotations(links.subarray(0, length), origin);
  if (isRandomised) derandomise(block);
  return block;
}

function readAlphabet(bits: BitReader): Uint8Array {
  const members = (): number[] => Array.from({ length: 16 }, (_, index) => index).filter(() => bits.read(1));
  return Uint8Array.from(members().flatMap((high) => members().map((low) => 16 * high + low)));
}

/** The table for each group of symbols. */
function readTables(bits: BitReader, symbolCount: number): HuffmanDecoder[] {
  const recent = Uint8Array.from({ length: bits.read(3) }, (_, table) => table);
  if (recent.length < 2 || recent.length > MOST_TABLES) throw new Damage('a wrong number of tables');
  const selectors = Array.from({ length: bits.read(15) }, () => {
    let position = 0;
    while (bits.read(1)) if (++position === recent.length) throw new Damage('a table that does not exist');
    return moveToFront(recent, position);
  });
  const tables = Array.from(recent, () => {
    let length = bits.read(5);
    const lengths = new Uint8Array(symbolCount).map(() => {
      while (bits.read(1)) length += bits.read(1) ? -1 : 1;
      if (length < 1 || length > LONGEST_CODE) throw new Damage('a code of a wrong length');
      return length;
    });
    return new HuffmanDecoder(lengths);
  });
  return selectors.map((selector) => tables[selector]);
}

/** Writes the last byte of each sorted rotation, and gives their number. */
function readLastColumn(bits: BitReader, tables: HuffmanDecoder[], recent: Uint8Array, column: Int32Array): number {
  let length = 0;
  let digitValue = 1;
  for (const table of tables) {
    for (let index = 0; index < SYMBOLS_PER_SELECTOR; index++) {
      const symbol = table.read(bits);
      if (symbol > recent.length) return length;
      const isRun = symbol < RUN_DIGITS;
      const end = length + (isRun ? digitValue << symbol : 1);
      if (end > column.length) throw new Damage('a block is too long');
      const byte = moveToFront(recent, isRun ? 0 : symbol - 1);
      while (length < end) column[length++] = byte;
      digitValue = isRun ? 2 * digitValue : 1;
    }
  }
  throw new Damage('a block has no end');
}

/** Each link has a byte in its low eight bits, and gets the position of the next above them. */
function unsortRotations(links: Int32Array, origin: number): Uint8Array {
  const starts = new Int32Array(257);
  for (let row = 0; row < links.length; row++) starts[links[row] + 1]++;
  for (let byte = 0; byte < 256; byte++) starts[byte + 1] += starts[byte];
  for (let row = 0; row < links.length; row++) links[starts[links[row] & 0xff]++] |= row << 8;
  const bytes = new Uint8Array(links.length);
  for (let index = 0, link = links[origin]; index < bytes.length; index++) {
    link = links[link >> 8];
    bytes[index] = link;
  }
  return bytes;
}
