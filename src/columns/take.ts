import { DataType, type Field, type RecordBatch } from 'apache-arrow';
import type { Arena } from '../kernels/arena.ts';
import { type Address, type Workspace, withWorkspace } from '../kernels/workspace.ts';
import { hasElements } from '../schema/nested-fields.ts';
import { columnsOf, makeBatch } from './batch.ts';
import { bitmapBytes } from './bitmap.ts';
import { type Column, hasBytes, makeColumn, offsetsOf, validityOf } from './column.ts';
import { sequence } from './lists.ts';
import { columnOfSpans, getBitmap, getValidity, putOptional, spansOfColumn } from './spans.ts';
import { fromValues } from './values.ts';

/** Row numbers, and their copy in a workspace. */
interface Picks {
  readonly workspace: Workspace;
  readonly rows: Int32Array;
  readonly address: Address;
}

/** The given rows of a column, in the given order. A row of -1 gives a null. */
export function take(column: Column, rows: Int32Array, arena?: Arena): Column {
  return takeColumns([column], rows, arena)[0];
}

export function takeRows(batch: RecordBatch, rows: Int32Array, arena?: Arena): RecordBatch {
  return makeBatch(batch.schema, takeColumns(columnsOf(batch), rows, arena), rows.length);
}

export function nullColumn(field: Field, length: number): Column {
  return take(fromValues([], field), new Int32Array(length).fill(-1));
}

/** The same rows in buffers of their own. */
export function copyRows(batch: RecordBatch): RecordBatch {
  return takeRows(batch, sequence(batch.numRows));
}

function takeColumns(columns: readonly Column[], rows: Int32Array, arena: Arena | undefined): Column[] {
  return withWorkspace((workspace) => workspace.copyingInto(arena, () => takeEach(workspace, columns, rows)));
}

function takeEach(workspace: Workspace, columns: readonly Column[], rows: Int32Array): Column[] {
  const picks = { workspace, rows, address: workspace.put(rows) };
  return columns.map((column) => workspace.scoped(() => takeOne(column, picks)));
}

function takeOne(column: Column, picks: Picks): Column {
  const { type } = column;
  const { workspace, rows, address } = picks;
  const { length } = rows;
  if (hasBytes(type)) return columnOfSpans(spansOfColumn(workspace, column, { address, count: length }), type);

  const { validity, nullCount } = getValidity(workspace, takeBits(validityOf(column), picks), length);
  if (DataType.isBool(type)) {
    const values = getBitmap(workspace, takeBits(column.values, picks), length);
    return makeColumn(type, length, { validity, nullCount, values });
  }
  if (DataType.isStruct(type)) {
    return makeColumn(type, length, { validity, nullCount, children: takeEach(workspace, column.children, rows) });
  }
  if (hasElements(type)) {
    const { offsets, members } = takeLists(offsetsOf(column), rows);
    const children = takeEach(workspace, column.children, members);
    return makeColumn(type, length, { validity, nullCount, offsets, children });
  }
  const width = column.values.BYTES_PER_ELEMENT;
  const taken = workspace.allocate(width * length);
  workspace.kernels.takeValues(workspace.put(column.values), width, address, length, taken);
  const values = workspace.get<ArrayBufferView>(column.ArrayType, taken, length);
  return makeColumn(type, length, { validity, nullCount, values });
}

function takeBits(bitmap: Uint8Array | undefined, { workspace, rows, address }: Picks): Address {
  const taken = workspace.allocate(bitmapBytes(rows.length));
  workspace.kernels.takeBits(putOptional(workspace, bitmap), address, rows.length, taken);
  return taken;
}

function takeLists(listOffsets: Int32Array, rows: Int32Array): { offsets: Int32Array; members: Int32Array } {
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => {
    offsets[index + 1] = offsets[index] + (row < 0 ? 0 : listOffsets[row + 1] - listOffsets[row]);
  });
  const members = new Int32Array(offsets[rows.length]);
  rows.forEach((row, index) => {
    for (let at = offsets[index]; at < offsets[index + 1]; at++) members[at] = listOffsets[row] + at - offsets[index];
  });
  return { offsets, members };
}
