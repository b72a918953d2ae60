import type { Sink } from '../sink.ts';
import { printRows, type RowStyle } from './print-rows.ts';

/** A sink of lines, which takes any schema or none. */
export function textSink(style: RowStyle): Sink {
  return {
    borrowsBatches: true,
    keepsOffsets: true,
    checkSchema() {},
    async *encode(batches) {
      for await (const batch of batches) yield { bytes: printRows(batch, style) };
    },
  };
}
