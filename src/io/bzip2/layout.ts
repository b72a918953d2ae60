// What the two directions of bzip2 agree on.

/** "BZh". A digit follows, which gives the size of blocks in units of `BLOCK_UNIT`. */
export const STREAM_MAGIC = 0x425a68;
export const BLOCK_UNIT = 100_000;
/** Marks of 48 bits, in halves. */
export const BLOCK_MARK = [0x314159, 0x265359] as const;
export const END_MARK = [0x177245, 0x385090] as const;

/** Symbols 0 and 1 are the digits 1 and 2 of the length of a run, least significant first. */
export const RUN_DIGITS = 2;
export const SYMBOLS_PER_SELECTOR = 50;
export const MOST_TABLES = 6;
export const LONGEST_CODE = 20;
/** After this many equal bytes comes a count of further ones. */
export const BYTES_BEFORE_COUNT = 4;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

/** Continues a block's checksum, which starts at 0. */
export function withBytes(checksum: number, bytes: Uint8Array): number {
  let crc = ~checksum;
  for (let index = 0; index < bytes.length; index++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[index]];
  return ~crc;
}

/** Continues a stream's checksum, which starts at 0. */
export function withBlock(checksum: number, blockChecksum: number): number {
  return ((checksum << 1) | (checksum >>> 31)) ^ blockChecksum;
}

/** Moves an item to the front of a list, and gives it. */
export function moveToFront(list: Uint8Array, position: number): number {
  const item = list[position];
  for (let index = position; index > 0; index--) list[index] = list[index - 1];
  list[0] = item;
  return item;
}
