import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import type { ArrowSinkOptions } from '../../formats/arrow/options.ts';
import type { Sink } from '../sink.ts';
import type { MessageFacts } from './write-arrow.ts';

/** Writes either IPC format. The encoders load on first use, so that other jobs start sooner. */
export function arrowSink(options: ArrowSinkOptions = {}): Sink<MessageFacts> {
  const load = () => import('./write-arrow.ts');
  return {
    extension: options.stream ? '.arrows' : '.arrow',
    borrowsBatches: true,
    keepsOffsets: true,
    // A file has one dictionary for all the rows of a column.
    minimumRows: options.stream ? undefined : Number.POSITIVE_INFINITY,
    checkSchema: (schema) => void required(schema),
    header: async (schema) => (await load()).headerOf(required(schema), options),
    async *encode(batches, schema) {
      yield* (await load()).encodeBatches(batches, required(schema), options);
    },
    footer: async (schema, messages) => (await load()).footerOf(required(schema), messages, options),
  };
}

function required(schema: Schema | undefined): Schema {
  if (schema) return schema;
  throw new PigpipeError('TYPE_MISMATCH', 'Arrow needs a schema, and the input has none. Give it a schema.');
}
