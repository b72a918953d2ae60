import { box } from '../columns/boxed.ts';
import type { Boxed } from '../columns/datum.ts';
import { tuplesOfRows } from '../columns/lists.ts';
import { toValues } from '../columns/values.ts';
import { RecordEncoder } from '../formats/bin-storage/record-encoder.ts';
import { tupleOfSchema } from '../schema/nested-fields.ts';
import type { Sink } from './sink.ts';

/** Pig's binary format, in which every value carries its type and no field has a name. */
export function binStorageSink(): Sink {
  return {
    borrowsBatches: true,
    keepsOffsets: true,
    checkSchema() {},
    async *encode(batches) {
      for await (const batch of batches) {
        const tuple = tupleOfSchema(batch.schema);
        const encoder = new RecordEncoder();
        for (const row of toValues(tuplesOfRows(batch), tuple)) encoder.add(box(row, tuple) as Boxed);
        yield { bytes: encoder.bytes };
      }
    },
  };
}
