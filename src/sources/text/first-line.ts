import type { Input } from '../../io/input.ts';
import { LineBuffer } from './line-buffer.ts';

/** For a later split of a file that may have a header. */
export async function firstLineOf(input: Input): Promise<Buffer> {
  // A split just long enough that the line starts in it even after a byte order mark.
  const lines = await LineBuffer.open({ input, start: 0, end: 4 });
  try {
    return (await lines.peekLine())?.text ?? Buffer.alloc(0);
  } finally {
    await lines.close();
  }
}
