import type { RecordBatch } from 'apache-arrow';
import { tuplesOfRows } from '../columns/lists.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { JsonPrinter } from '../formats/json/print-json.ts';
import { schemaFiles } from '../formats/pig-schema.ts';
import { withWorkspace } from '../kernels/workspace.ts';
import { tupleOfSchema } from '../schema/nested-fields.ts';
import type { Sink } from './sink.ts';

/** An object on each line, with every digit of every number. */
export function jsonLinesSink(): Sink {
  return objectSink((batch) => printObjects(batch, { after: '\n' }));
}

/** The same objects in one array. */
export function jsonArraySink(): Sink {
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

function printObjects(batch: RecordBatch, { before = '', after = '', isPig = false }): Uint8Array {
  return withWorkspace((workspace) => {
    const printer = new JsonPrinter(workspace, isPig);
    const { address, length } = printer.rows(tuplesOfRows(batch), tupleOfSchema(batch.schema), before, after);
    return workspace.get(Uint8Array, address, length);
  });
}
