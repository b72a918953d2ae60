import type { Field, Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { MAGIC } from '../../formats/parquet/magic.ts';
import type { ParquetSinkOptions } from '../../formats/parquet/options.ts';
import type { Sink } from '../sink.ts';
import type { RowGroupFacts } from './row-groups.ts';

/** The encoders load on first use, so that other jobs start sooner. */
export function parquetSink({ compression = 'snappy', rowGroupSize }: ParquetSinkOptions = {}): Sink<RowGroupFacts> {
  return {
    extension: '.parquet',
    borrowsBatches: true,
    keepsOffsets: true,
    // A thread cannot know where in a row group its rows fall.
    minimumRows: rowGroupSize ? Number.POSITIVE_INFINITY : 8192,
    checkSchema: (schema) => required(schema).fields.forEach(requireValues),
    header: () => Buffer.from(MAGIC),
    async *encode(batches, schema) {
      const { encodeRowGroups } = await import('./row-groups.ts');
      yield* encodeRowGroups(batches, required(schema), compression, rowGroupSize);
    },
    async footer(schema, rowGroups) {
      const { encodeFooter } = await import('./footer.ts');
      return Buffer.concat([await encodeFooter(required(schema), rowGroups, compression), Buffer.from(MAGIC)]);
    },
  };
}

function requireValues(field: Field): void {
  if (field.type.children?.length === 0) {
    throw new PigpipeError('TYPE_MISMATCH', `Parquet cannot hold ${quote(field.name)}, a tuple without fields.`);
  }
  field.type.children?.forEach(requireValues);
}

function required(schema: Schema | undefined): Schema {
  if (schema) return schema;
  const message = 'Parquet needs a schema, and the input has none: it is empty, or names no columns. Give it a schema.';
  throw new PigpipeError('TYPE_MISMATCH', message);
}
