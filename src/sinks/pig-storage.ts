import { utf8Converter } from '../formats/text/converter.ts';
import { type DelimitedOptions, delimiterBytes } from '../formats/text/delimiter.ts';
import type { Sink } from './sink.ts';
import { textSink } from './text/text-sink.ts';

/** Pig's rules: no header, a null is an empty field, and nothing is escaped. */
export function pigStorageSink({ delimiter = '\t', converter = utf8Converter }: DelimitedOptions): Sink {
  return textSink({ delimiter: delimiterBytes(delimiter, { quoting: false }), converter });
}
