// Arrow's bitmaps, least significant bit first. The bits past a bitmap's length mean nothing.
import { BITS_AND, BITS_NOT, BITS_OR } from '../kernels/constants.ts';
import { withWorkspace } from '../kernels/workspace.ts';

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
  return combine(BITS_AND, left, right);
}

export function or(left: Uint8Array, right: Uint8Array): Uint8Array {
  return combine(BITS_OR, left, right);
}

export function not(bitmap: Uint8Array): Uint8Array {
  return combine(BITS_NOT, bitmap);
}

function combine(operation: number, left: Uint8Array, right?: Uint8Array): Uint8Array {
  return withWorkspace((workspace) => {
    const [address, length] = [workspace.put(left), Math.min(left.length, (right ?? left).length)];
    workspace.kernels.combineBits(operation, address, right ? workspace.put(right) : address, length);
    return workspace.get(Uint8Array, address, length);
  });
}

/** The intersection of validity bitmaps, where none means all ones. */
export function bothValid(left: Uint8Array | undefined, right: Uint8Array | undefined): Uint8Array | undefined {
  return left && right ? and(left, right) : (left ?? right);
}

export function countSet(bitmap: Uint8Array, length: number): number {
  return withWorkspace((workspace) => workspace.kernels.countBits(workspace.put(bitmap), length));
}

/** The positions of the ones, in order. */
export function setPositions(bitmap: Uint8Array, length: number): Int32Array {
  return withWorkspace((workspace) => {
    const positions = workspace.allocate(4 * length);
    return workspace.get(Int32Array, positions, workspace.kernels.listBits(workspace.put(bitmap), length, positions));
  });
}
