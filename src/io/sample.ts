import { DecodedInput } from './decoded-input.ts';
import { FileInput } from './file-input.ts';
import type { Input } from './input.ts';
import { StreamInput } from './stream-input.ts';

export const SAMPLE_BYTES = 1024 * 1024;

export interface Sample {
  readonly bytes: Buffer;
  /** Whether the input ends there. */
  readonly isWhole: boolean;
}

type HasRecord = (sample: Buffer) => boolean;

/**
 * The start of an input, to infer a schema from: so much of a file, or more until it has a record; and at most so much
 * of a stream.
 */
export async function takeSample(
  input: Input,
  hasRecord: HasRecord,
  fileBytes: number,
  streamBytes?: number,
): Promise<Sample> {
  if (input instanceof DecodedInput) {
    const { bytes, isWhole } = await takeSample(
      input.encoded,
      (start) => hasRecord(input.decode(start)),
      fileBytes,
      streamBytes,
    );
    return { bytes: input.decode(bytes), isWhole };
  }
  if (input instanceof StreamInput) {
    const bytes = Buffer.from(await input.head((start) => hasRecord(Buffer.from(start)), streamBytes));
    return { bytes, isWhole: input.endsAt(bytes.length) };
  }
  if (!(input instanceof FileInput)) {
    const bytes = Buffer.from(await input.head());
    return { bytes, isWhole: bytes.length === input.size };
  }
  for (let length = fileBytes; ; length *= 4) {
    const { buffer, length: filled } = await input.head(length);
    const sample = { bytes: Buffer.from(buffer, 0, filled), isWhole: filled < length };
    if (sample.isWhole || length >= input.limits.recordBytes || hasRecord(sample.bytes)) return sample;
  }
}
