import type { ByteReader, Input } from './input.ts';
import { damagedInput } from './io-error.ts';

/** Exactly the bytes from `start` to `end` of an input that has a size. */
export async function readRange(input: Input, start: number, end: number): Promise<Buffer> {
  if (start === end) return Buffer.alloc(0);
  const bytes = await readStart(input.open(start, end), end - start);
  if (bytes.length < end - start) throw damagedInput(input.name, `it ends at byte ${start + bytes.length}`);
  return Buffer.from(bytes.buffer, 0, bytes.length);
}

/** Up to `length` bytes, at the start of a buffer of their own. This closes the reader. */
export async function readStart(reader: ByteReader, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let filled = 0;
  try {
    while (filled < length) {
      const added = await reader.read(bytes.subarray(filled));
      if (added === 0) break;
      filled += added;
    }
  } finally {
    await reader.close();
  }
  return bytes.subarray(0, filled);
}
