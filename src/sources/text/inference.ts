// What CSV, JSON and logfmt share, whose types come from their first records.
import { type Field, Schema } from 'apache-arrow';
import type { Input } from '../../io/input.ts';
import { SAMPLE_BYTES } from '../../io/sample.ts';

const INFERRED = 'pigpipe.inferred';
const ALL_SAMPLES_BYTES = 4 * SAMPLE_BYTES;
const LEAST_SAMPLE_BYTES = 4096;

/** How much of each input to look at. Many files share a few samples' worth, but each has a say. */
export function sampleBytesOf(inputs: readonly Input[]): number {
  return Math.min(SAMPLE_BYTES, Math.max(LEAST_SAMPLE_BYTES, Math.ceil(ALL_SAMPLES_BYTES / inputs.length)));
}

/** Marked, so that a reader on any thread knows that the user asked for neither these columns nor their types. */
export function inferredSchema(fields: Field[]): Schema {
  return new Schema(fields, new Map([[INFERRED, 'true']]));
}

export function wasInferred({ metadata }: Schema): boolean {
  return metadata.has(INFERRED);
}
