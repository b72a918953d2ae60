import { FileInput } from './file-input.ts';
import type { Input } from './input.ts';

export const SAMPLE_BYTES = 1024 * 1024;

/** The start of an input, to infer a schema from. That of a file grows until it has a record; a stream has its head. */
export async function sampleOf(input: Input, hasRecord: (sample: Buffer) => boolean): Promise<Buffer> {
  if (!(input instanceof FileInput)) return Buffer.from(await input.head());
  for (let length = SAMPLE_BYTES; ; length *= 4) {
    const { buffer, length: filled } = await input.head(length);
    const sample = Buffer.from(buffer, 0, filled);
    if (filled < length || length >= input.limits.recordBytes || hasRecord(sample)) return sample;
  }
}
