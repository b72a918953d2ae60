import { type StoredSchemaOptions, schemaFiles } from '../formats/pig-schema.ts';
import { utf8Converter } from '../formats/text/converter.ts';
import { delimiterBytes } from '../formats/text/delimiter.ts';
import type { Sink } from './sink.ts';
import { textSink } from './text/text-sink.ts';

/** Pig's rules: no header, a null is an empty field, and nothing is escaped. */
export function pigStorageSink({ delimiter = '\t', converter = utf8Converter, schema }: StoredSchemaOptions): Sink {
  const bytes = delimiterBytes(delimiter, { quoting: false });
  const sink = textSink({ delimiter: bytes, converter });
  return schema ? { ...sink, sideFiles: (stored) => schemaFiles(stored, bytes.toString()) } : sink;
}
