import { Schema } from 'apache-arrow';
import { makeBatch } from '../columns/batch.ts';
import { fromValues } from '../columns/values.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { CsvSinkOptions } from '../formats/csv-options.ts';
import { utf8Converter } from '../formats/text/converter.ts';
import { delimiterBytes } from '../formats/text/delimiter.ts';
import { scalarField } from '../schema/arrow-fields.ts';
import type { Sink } from './sink.ts';
import { printRows, type RowStyle } from './text/print-rows.ts';
import { textSink } from './text/text-sink.ts';

/** RFC 4180 with LF line ends, under a header if there is a schema. A null is nothing, and an empty string is `""`. */
export function csvSink(options: CsvSinkOptions): Sink {
  const { delimiter = ',', converter = utf8Converter, header = true, spreadsheet = false, bom } = options;
  const quoting = { nullMarker: Buffer.from(options.null ?? ''), isForSpreadsheet: spreadsheet };
  const style = { delimiter: delimiterBytes(delimiter, { quoting: true }), quoting, converter };
  if (quoting.nullMarker.includes(style.delimiter)) {
    throw new PigpipeError('INVALID_ARGUMENT', 'the "null" option cannot have the delimiter in it.');
  }
  return {
    ...textSink(style),
    header: (schema) =>
      Buffer.concat([Buffer.from(bom ? '\ufeff' : ''), ...(header && schema ? [printNames(schema, style)] : [])]),
  };
}

function printNames(schema: Schema, style: RowStyle): Uint8Array {
  const fields = schema.fields.map(({ name }) => scalarField('chararray', name));
  const names = fields.map((field) => fromValues([field.name], field));
  return printRows(makeBatch(new Schema(fields), names, 1), style);
}
