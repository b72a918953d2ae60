import { utf8Converter } from '../formats/text/converter.ts';
import type { Sink } from './sink.ts';
import { printBatches } from './text/print-rows.ts';

/** Rows as Pig's DUMP prints them: `(ada,36)`. */
export function dumpSink(): Sink {
  const style = { opener: '(', delimiter: Buffer.from(','), closer: ')\n', quoting: false, converter: utf8Converter };
  return {
    borrowsBatches: true,
    keepsOffsets: true,
    checkSchema() {},
    encode: (batches) => printBatches(batches, style),
  };
}
