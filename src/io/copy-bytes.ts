/** Copies as much as fits, and gives that length. V8's `set` is slow on shared memory, and Node's `fill` is not. */
export function copyBytes(source: Uint8Array, target: Uint8Array): number {
  const length = Math.min(source.length, target.length);
  if (length > 0) Buffer.from(target.buffer, target.byteOffset, length).fill(source.subarray(0, length));
  return length;
}
