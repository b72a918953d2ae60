import { tuplesOfRows } from '../columns/lists.ts';
import { toValues } from '../columns/values.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { jsonPrinter } from '../formats/json/json-printer.ts';
import type { JsonOptions } from '../formats/json/options.ts';
import { schemaFiles } from '../formats/pig-schema.ts';
import { tupleOfSchema } from '../schema/nested-fields.ts';
import type { Sink } from './sink.ts';

/** An object on each line, with every digit of every number. */
export function jsonLinesSink({ isPig = false }: JsonOptions): Sink {
  return {
    borrowsBatches: true,
    keepsOffsets: true,
    checkSchema(schema) {
      if (schema || !isPig) return;
      throw new PigpipeError('TYPE_MISMATCH', 'JsonStorage needs a schema for its keys. Name the fields with AS.');
    },
    async *encode(batches) {
      for await (const batch of batches) {
        const tuple = tupleOfSchema(batch.schema);
        const print = jsonPrinter(tuple, isPig);
        const lines = toValues(tuplesOfRows(batch), tuple).map((row) => `${print(row)}\n`);
        yield { bytes: Buffer.from(lines.join('')) };
      }
    },
    ...(isPig && { sideFiles: (schema) => schemaFiles(schema, '\t') }),
  };
}
