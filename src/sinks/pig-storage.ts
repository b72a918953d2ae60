import { type Converter, utf8Converter } from '../formats/text/converter.ts';
import { delimiterBytes } from '../formats/text/delimiter.ts';
import type { Sink } from './sink.ts';
import { printBatches } from './text/print-rows.ts';

/** Pig's rules: no header, a null is an empty field, and nothing is escaped. */
export function pigStorageSink({
  delimiter = '\t',
  converter = utf8Converter,
}: {
  delimiter?: string;
  converter?: Converter;
}): Sink {
  const style = {
    opener: '',
    delimiter: delimiterBytes(delimiter, { quoting: false }),
    closer: '\n',
    quoting: false,
    converter,
  };
  return {
    borrowsBatches: true,
    keepsOffsets: true,
    checkSchema() {},
    encode: (batches) => printBatches(batches, style),
  };
}
