import type { Field, RecordBatch } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import { type Column, hasBytes, offsetsOf } from '../../columns/column.ts';
import { byteLengthOf, type Spans, spansOfColumn } from '../../columns/spans.ts';
import { fromValues } from '../../columns/values.ts';
import { type Converter, utf8Converter } from '../../formats/text/converter.ts';
import { printColumn } from '../../formats/text/print-column.ts';
import { type Workspace, withWorkspace } from '../../kernels/workspace.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import { fieldAt, isUnknown } from '../../schema/unknown-schema.ts';

/** The characters that numbers, booleans and datetimes are printed with. */
const IN_PRINTED_VALUES = /[\w.:+-]/;

export interface RowStyle {
  readonly delimiter: Buffer;
  /** What stands before and after the fields of each line. */
  readonly opener?: string;
  readonly closer?: string;
  /** Whether fields are quoted where RFC 4180 wants it. */
  readonly quoting?: boolean;
  readonly converter: Converter;
}

export function printRows(batch: RecordBatch, style: RowStyle): Uint8Array {
  return withWorkspace((workspace) => {
    const { kernels } = workspace;
    const { schema, numRows } = batch;
    const columns = columnsOf(batch);
    const marks = fromValues(
      [style.opener ?? '', style.delimiter, `${style.closer ?? ''}\n`],
      scalarField('bytearray'),
    );
    const punctuation = spansOfColumn(workspace, marks).address;
    const printed = isUnknown(schema)
      ? [printField(workspace, columns[0].children[0], fieldAt(schema, 0), style)]
      : columns.map((column, index) => printField(workspace, column, schema.fields[index], style));

    const rowMarks = numRows * marks.values.length;
    const room = printed.reduce(
      (sum, spans) => sum + byteLengthOf(spans) + spans.count * style.delimiter.length,
      rowMarks,
    );
    const text = workspace.allocate(room);
    const addresses = Int32Array.from(printed, ({ address }) => address);
    const end = isUnknown(schema)
      ? kernels.joinLists(addresses[0], workspace.put(offsetsOf(columns[0])), numRows, punctuation, text)
      : kernels.joinFields(workspace.put(addresses), addresses.length, numRows, punctuation, text);
    return workspace.get(Uint8Array, text, end - text);
  });
}

function printField(
  workspace: Workspace,
  column: Column,
  field: Field,
  { delimiter, quoting, converter }: RowStyle,
): Spans {
  const spans = printColumn(workspace, column, field, converter);
  if (
    quoting &&
    (hasBytes(column.type) || converter !== utf8Converter || IN_PRINTED_VALUES.test(delimiter.toString()))
  ) {
    const scratch = workspace.allocate(2 * (byteLengthOf(spans) + spans.count));
    workspace.kernels.quoteSpans(spans.address, spans.count, delimiter[0], scratch);
  }
  return spans;
}
