import type { Duplex } from 'node:stream';
import type { PigField } from '../schema/pig-type.ts';

/** Sends the rows through a user's stream, which keeps the step on the calling thread. */
export interface TransformStep {
  readonly kind: 'transform';
  /** Makes the stream for one run. */
  readonly create: () => Duplex;
  /** What the stream takes and gives: objects, Arrow batches, or tab-separated lines. */
  readonly as: 'rows' | 'batches' | 'bytes';
  /** Of the output. Left out, it is the input's. */
  readonly schema?: readonly PigField[];
}
