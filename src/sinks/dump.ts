import { utf8Converter } from '../formats/text/converter.ts';
import type { Sink } from './sink.ts';
import { textSink } from './text/text-sink.ts';

/** Rows as Pig's DUMP prints them: `(ada,36)`. */
export function dumpSink(): Sink {
  return textSink({ opener: '(', delimiter: Buffer.from(','), closer: ')', converter: utf8Converter });
}
