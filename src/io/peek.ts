import type { ByteReader, Input } from './input.ts';
import { StreamInput } from './stream-input.ts';

const FIRST_ROOM = 16 * 1024 * 1024;

/** The first bytes of an input, left in place. Unlike `head`, it waits for them all, and gives fewer only at the end. */
export async function peek(input: Input, length: number): Promise<Buffer> {
  if (input instanceof StreamInput) return Buffer.from(await input.peek(length));
  const reader = input.open(0, input.size && Math.min(input.size, length));
  try {
    return await readUpTo(reader, length);
  } finally {
    await reader.close();
  }
}

/** The next bytes, in a buffer of their own. A length that is only claimed costs little until the bytes have come. */
export async function readUpTo(reader: ByteReader, length: number): Promise<Buffer> {
  let bytes = Buffer.allocUnsafeSlow(Math.min(length, FIRST_ROOM));
  let filled = 0;
  while (filled < length) {
    if (filled === bytes.length) bytes = Buffer.concat([bytes], Math.min(length, 4 * filled));
    const added = await reader.read(bytes.subarray(filled));
    if (added === 0) break;
    filled += added;
  }
  return bytes.subarray(0, filled);
}
