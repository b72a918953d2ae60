import type { RecordBatch } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { JsonOptions } from '../formats/json/options.ts';
import { printObjects } from '../formats/json/print-json.ts';
import { schemaFiles } from '../formats/pig-schema.ts';
import type { Sink } from './sink.ts';

/** An object for each row, with every digit of every number: in one array, or each on a line. */
export function jsonSink({ lines }: JsonOptions): Sink {
  if (lines) return objectSink((batch) => printObjects(batch, { after: '\n' }));
  return {
    ...objectSink((batch) => printObjects(batch, { before: ',\n' }).subarray(1)),
    header: () => Buffer.from('['),
    separator: Buffer.from(','),
    footer: () => Buffer.from('\n]\n'),
  };
}

export function jsonStorageSink(): Sink {
  return {
    ...objectSink((batch) => printObjects(batch, { after: '\n', isPig: true })),
    checkSchema(schema) {
      if (schema) return;
      throw new PigpipeError('TYPE_MISMATCH', 'JsonStorage needs a schema for its keys. Name the fields with AS.');
    },
    sideFiles: (schema) => schemaFiles(schema, '\t'),
  };
}

function objectSink(print: (batch: RecordBatch) => Uint8Array): Sink {
  return {
    borrowsBatches: true,
    keepsOffsets: true,
    checkSchema() {},
    async *encode(batches) {
      for await (const batch of batches) if (batch.numRows > 0) yield { bytes: print(batch) };
    },
  };
}
