// Arrow's bitmaps, least significant bit first. The bits past a bitmap's length mean nothing.

export function bitmapBytes(length: number): number {
  return (length + 7) >> 3;
}

export function filledBitmap(length: number): Uint8Array {
  return new Uint8Array(bitmapBytes(length)).fill(0xff);
}

export function getBit(bitmap: Uint8Array, index: number): boolean {
  return (bitmap[index >> 3] & (1 << (index & 7))) !== 0;
}

export function setBit(bitmap: Uint8Array, index: number): void {
  bitmap[index >> 3] |= 1 << (index & 7);
}

export function clearBit(bitmap: Uint8Array, index: number): void {
  bitmap[index >> 3] &= ~(1 << (index & 7));
}

export function bitmapOf(length: number, isSet: (index: number) => boolean): Uint8Array {
  const bitmap = new Uint8Array(bitmapBytes(length));
  for (let index = 0; index < length; index++) if (isSet(index)) bitmap[index >> 3] |= 1 << (index & 7);
  return bitmap;
}

export function and(left: Uint8Array, right: Uint8Array): Uint8Array {
  const result = new Uint8Array(Math.min(left.length, right.length));
  for (let index = 0; index < result.length; index++) result[index] = left[index] & right[index];
  return result;
}

export function or(left: Uint8Array, right: Uint8Array): Uint8Array {
  const result = new Uint8Array(Math.min(left.length, right.length));
  for (let index = 0; index < result.length; index++) result[index] = left[index] | right[index];
  return result;
}

export function not(bitmap: Uint8Array): Uint8Array {
  const result = new Uint8Array(bitmap.length);
  for (let index = 0; index < result.length; index++) result[index] = ~bitmap[index];
  return result;
}

/** The intersection of validity bitmaps, where none means all ones. */
export function bothValid(left: Uint8Array | undefined, right: Uint8Array | undefined): Uint8Array | undefined {
  return left && right ? and(left, right) : (left ?? right);
}

const BITS_IN_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte.toString(2).replaceAll('0', '').length);
const ONES = Buffer.alloc(8192, 0xff);

export function countSet(bitmap: Uint8Array, length: number): number {
  const wholeBytes = length >> 3;
  let count = length & 7 ? BITS_IN_BYTE[bitmap[wholeBytes] & ((1 << (length & 7)) - 1)] : 0;
  // Most bitmaps are all ones, and Node finds that out far sooner.
  if (wholeBytes <= ONES.length && ONES.compare(bitmap, 0, wholeBytes, 0, wholeBytes) === 0)
    return count + 8 * wholeBytes;
  for (let index = 0; index < wholeBytes; index++) count += BITS_IN_BYTE[bitmap[index]];
  return count;
}

/** The positions of the ones, in order. */
export function setPositions(bitmap: Uint8Array, length: number): Int32Array {
  const positions = new Int32Array(countSet(bitmap, length));
  for (let byte = 0, found = 0; found < positions.length; byte++) {
    for (let bits = bitmap[byte]; bits !== 0 && found < positions.length; bits &= bits - 1) {
      positions[found++] = (byte << 3) + 31 - Math.clz32(bits & -bits);
    }
  }
  return positions;
}
