import { type Field, type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { type Column, offsetsOf } from '../../columns/column.ts';
import { listColumn } from '../../columns/lists.ts';
import { fromValues } from '../../columns/values.ts';
import { type ExcelCsvOptions, excelDelimiter } from '../../formats/excel-csv.ts';
import { namesForStorers } from '../../formats/pig-schema.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { renamed, scalarField } from '../../schema/arrow-fields.ts';
import { fieldAt, isUnknown, unknownSchema } from '../../schema/unknown-schema.ts';
import { printedBytes } from '../printed-bytes.ts';
import type { Sink } from '../sink.ts';
import { printRows } from '../text/print-rows.ts';
import { textSink } from '../text/text-sink.ts';

const LINE_BREAKS = { NOCHANGE: '$&', UNIX: '\n', WINDOWS: '\r\n' };

/** CSVExcelStorage. As in Pig, a record always ends with LF, and the empty string is written like a null. */
export function excelCsvSink(options: ExcelCsvOptions): Sink {
  const delimiter = String.fromCharCode(excelDelimiter(options));
  const style = { delimiter: Buffer.from(delimiter), converter: utf8Converter };
  const marks = [delimiter, '"', ...(options.multiline === 'YES_MULTILINE' ? '\r\n' : '')];
  const lineBreak = LINE_BREAKS[options.lineBreaks ?? 'NOCHANGE'];
  const quoted = (text: string): string => {
    const cell = text.replace(/\r?\n/g, lineBreak);
    return marks.some((mark) => cell.includes(mark)) ? `"${cell.replaceAll('"', '""')}"` : cell;
  };
  function cellsOf(column: Column, field: Field): Column {
    const printed = printedBytes(column, field);
    // As Latin-1, bytes stay what they are.
    const text = Buffer.from(printed.values).toString('latin1');
    if (![...marks, '\n'].some((mark) => text.includes(mark))) return printed;
    const offsets = offsetsOf(printed);
    const cells = Array.from({ length: column.length }, (_, row) => quoted(text.slice(offsets[row], offsets[row + 1])));
    return fromValues(
      cells.map((cell) => Buffer.from(cell, 'latin1')),
      scalarField('bytearray'),
    );
  }
  return {
    ...textSink(style),
    header: (schema) =>
      schema && options.header === 'WRITE_OUTPUT_HEADER'
        ? Buffer.from(`${namesForStorers(schema.fields).map(quoted).join(delimiter)}\n`)
        : new Uint8Array(),
    async *encode(batches) {
      for await (const batch of batches) yield { bytes: printRows(asBytearrays(batch, cellsOf), style) };
    },
  };
}

function asBytearrays(batch: RecordBatch, convert: (column: Column, field: Field) => Column): RecordBatch {
  const { schema, numRows } = batch;
  if (isUnknown(schema)) {
    const [lists] = columnsOf(batch);
    const members = convert(lists.children[0], fieldAt(schema, 0));
    return makeBatch(unknownSchema(), [listColumn(unknownSchema().fields[0], offsetsOf(lists), members)], numRows);
  }
  const fields = schema.fields.map((_, position) => renamed(scalarField('bytearray'), undefined, position));
  const columns = columnsOf(batch).map((column, position) => convert(column, schema.fields[position]));
  return makeBatch(new Schema(fields), columns, numRows);
}
