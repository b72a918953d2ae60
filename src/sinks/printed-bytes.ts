import type { Field } from 'apache-arrow';
import type { Column } from '../columns/column.ts';
import { columnOfSpans } from '../columns/spans.ts';
import { printColumn } from '../formats/text/print-column.ts';
import { withWorkspace } from '../kernels/workspace.ts';
import { scalarField } from '../schema/arrow-fields.ts';

/** A column of the bytearrays that PigStorage would write for the values. */
export function printedBytes(column: Column, field: Field): Column {
  return withWorkspace((workspace) =>
    columnOfSpans(printColumn(workspace, column, field), scalarField('bytearray').type),
  );
}
