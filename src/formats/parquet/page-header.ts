// The two kinds of page header that pigpipe writes, in Thrift's compact protocol. There are thousands in a file, and
// the general encoder makes a Buffer for each field of each.

export const PLAIN = 0;
export const PLAIN_DICTIONARY = 2;
export const RLE = 3;

const DATA_PAGE = 0;
const DICTIONARY_PAGE = 2;

// A field starts with a byte: how far its id is from the one before, and its type.
const NEXT_INTEGER = 0x15;
const DATA_PAGE_HEADER = 0x2c;
const DICTIONARY_PAGE_HEADER = 0x4c;
const STOP = 0;

export interface PageSizes {
  readonly uncompressed: number;
  readonly compressed: number;
}

export function dataPageHeader(sizes: PageSizes, rowCount: number, encoding: number): number[] {
  return header(DATA_PAGE, sizes, DATA_PAGE_HEADER, [rowCount, encoding, RLE, RLE]);
}

export function dictionaryPageHeader(sizes: PageSizes, entryCount: number): number[] {
  return header(DICTIONARY_PAGE, sizes, DICTIONARY_PAGE_HEADER, [entryCount, PLAIN_DICTIONARY]);
}

function header(
  type: number,
  { uncompressed, compressed }: PageSizes,
  detailsField: number,
  details: number[],
): number[] {
  const bytes: number[] = [];
  appendIntegers(bytes, [type, uncompressed, compressed]);
  bytes.push(detailsField);
  appendIntegers(bytes, details);
  bytes.push(STOP, STOP);
  return bytes;
}

/** None is negative, so its zigzag form is its double. */
function appendIntegers(bytes: number[], values: number[]): void {
  for (const value of values) {
    bytes.push(NEXT_INTEGER);
    appendVarint(bytes, 2 * value);
  }
}

export function appendVarint(bytes: number[], value: number): void {
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
}
