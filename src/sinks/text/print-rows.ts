import type { Field, RecordBatch } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import { type Column, hasBytes, offsetsOf } from '../../columns/column.ts';
import { byteLengthOf, type Spans } from '../../columns/spans.ts';
import { type Converter, utf8Converter } from '../../formats/text/converter.ts';
import { joinPieces, type Punctuation } from '../../formats/text/join-spans.ts';
import { printColumn } from '../../formats/text/print-column.ts';
import { type Workspace, withWorkspace } from '../../kernels/workspace.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { isNumeric, isScalar } from '../../schema/pig-type.ts';
import { fieldAt, isUnknown } from '../../schema/unknown-schema.ts';

/** The characters that numbers, booleans and datetimes are printed with. */
const IN_PRINTED_VALUES = /[\w.:+-]/;

export interface RowStyle {
  readonly delimiter: Buffer;
  /** What stands before and after the fields of each line. */
  readonly opener?: string;
  readonly closer?: string;
  /** With this, fields are quoted where RFC 4180 wants it. */
  readonly quoting?: { readonly nullMarker: Buffer; readonly isForSpreadsheet: boolean };
  readonly converter: Converter;
}

export function printRows(batch: RecordBatch, style: RowStyle): Uint8Array {
  return withWorkspace((workspace) => {
    const { schema, numRows } = batch;
    const columns = columnsOf(batch);
    const printed = isUnknown(schema)
      ? [printField(workspace, columns[0].children[0], fieldAt(schema, 0), style)]
      : columns.map((column, index) => printField(workspace, column, schema.fields[index], style));
    const offsets = isUnknown(schema) ? offsetsOf(columns[0]) : undefined;
    const punctuation: Punctuation = [style.opener ?? '', style.delimiter, `${style.closer ?? ''}\n`];
    const { address, length } = joinPieces({ workspace, rowCount: numRows, columns: printed, offsets }, punctuation);
    return workspace.get(Uint8Array, address, length);
  });
}

function printField(
  workspace: Workspace,
  column: Column,
  field: Field,
  { delimiter, quoting, converter }: RowStyle,
): Spans {
  const spans = printColumn(workspace, column, field, converter);
  const isFreeText = hasBytes(column.type) || !isScalar(kindOf(field)) || converter !== utf8Converter;
  if (quoting && (isFreeText || quoting.nullMarker.length > 0 || IN_PRINTED_VALUES.test(delimiter.toString()))) {
    const { nullMarker, isForSpreadsheet } = quoting;
    const guards = isForSpreadsheet && isFreeText && !isNumeric(kindOf(field));
    const scratch = workspace.allocate(2 * byteLengthOf(spans) + 3 * spans.count);
    const marker = workspace.put(nullMarker);
    workspace.kernels.quoteSpans(spans.address, spans.count, delimiter[0], marker, nullMarker.length, guards, scratch);
  }
  return spans;
}
