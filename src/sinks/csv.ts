import { Schema } from 'apache-arrow';
import { makeBatch } from '../columns/batch.ts';
import { fromValues } from '../columns/values.ts';
import { utf8Converter } from '../formats/text/converter.ts';
import { type DelimitedOptions, delimiterBytes } from '../formats/text/delimiter.ts';
import { scalarField } from '../schema/arrow-fields.ts';
import type { Sink } from './sink.ts';
import { printRows } from './text/print-rows.ts';
import { textSink } from './text/text-sink.ts';

/** RFC 4180 with LF line ends, under a header if there is a schema. A null is nothing, and an empty string is `""`. */
export function csvSink({ delimiter = ',', converter = utf8Converter }: DelimitedOptions): Sink {
  const style = { delimiter: delimiterBytes(delimiter, { quoting: true }), quoting: true, converter };
  return {
    ...textSink(style),
    header(schema) {
      if (!schema) return new Uint8Array();
      const fields = schema.fields.map(({ name }) => scalarField('chararray', name));
      const names = fields.map((field) => fromValues([field.name], field));
      return printRows(makeBatch(new Schema(fields), names, 1), style);
    },
  };
}
