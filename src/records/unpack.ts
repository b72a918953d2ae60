import { DataType, type RecordBatch, type Schema } from 'apache-arrow';
import { makeBatch } from '../columns/batch.ts';
import { type Column, hasBytes, makeColumn } from '../columns/column.ts';
import { allocateValidity, byteLengthOf, columnOfSpans, getBitmap, getValidity, type Spans } from '../columns/spans.ts';
import type { Arena } from '../kernels/arena.ts';
import { RECORD_HEADER_BYTES } from '../kernels/constants.ts';
import type { Address, Workspace } from '../kernels/workspace.ts';
import { hasElements } from '../schema/nested-fields.ts';
import { type RecordList, widthOf } from './pack.ts';
import { unpackKeys } from './unpack-keys.ts';

/** What records are unpacked to. */
export interface RecordLayout {
  readonly schema: Schema;
  /** The positions of the columns that the key starts with, and that are not among the values. */
  readonly columnsInKey?: readonly number[];
}

/** Records as a batch, which may leave out the last of their values. An address of 0 gives a row of null values. */
export function unpackRecords(
  workspace: Workspace,
  records: RecordList,
  { schema, columnsInKey = [] }: RecordLayout,
  arena?: Arena,
): RecordBatch {
  const types = schema.fields.map(({ type }) => type);
  const [keys, values] = workspace.copyingInto(arena, () => [
    unpackKeys(
      workspace,
      records,
      columnsInKey.map((position) => types[position]),
    ),
    unpackColumns(workspace, records, outsideKey(types, columnsInKey)),
  ]);
  let next = 0;
  const columns = types.map((_, position) => keys[columnsInKey.indexOf(position)] ?? values[next++]);
  return makeBatch(schema, columns, records.count);
}

export function outsideKey<Item>(columns: readonly Item[], columnsInKey: readonly number[]): Item[] {
  return columns.filter((_, position) => !columnsInKey.includes(position));
}

function unpackColumns(workspace: Workspace, { list, count }: RecordList, types: readonly DataType[]): Column[] {
  return workspace.scoped(() => {
    const cursors = workspace.allocate(4 * count);
    workspace.kernels.pointAtValues(list, count, cursors);
    return types.map((type) => workspace.scoped(() => unpackColumn(workspace, cursors, count, type)));
  });
}

function unpackColumn(workspace: Workspace, cursors: Address, count: number, type: DataType): Column {
  const { kernels } = workspace;
  if (hasBytes(type) || hasElements(type)) {
    const spans = { workspace, address: workspace.allocateSpans(count), count };
    kernels.unpackSpans(cursors, count, spans.address);
    return hasBytes(type) ? columnOfSpans(spans, type) : unpackLists(spans, type);
  }
  const validityAt = allocateValidity(workspace, count);
  if (DataType.isBool(type)) {
    const bits = allocateValidity(workspace, count);
    kernels.unpackBooleans(cursors, count, bits, validityAt);
    return makeColumn(type, count, {
      values: getBitmap(workspace, bits, count),
      ...getValidity(workspace, validityAt, count),
    });
  }
  const valuesAt = workspace.allocate(count * widthOf(type));
  kernels.unpackFixed(cursors, count, widthOf(type), valuesAt, validityAt);
  const { validity, nullCount } = getValidity(workspace, validityAt, count);
  if (!DataType.isStruct(type)) {
    return makeColumn(type, count, {
      validity,
      nullCount,
      values: workspace.get<ArrayBufferView>(type.ArrayType, valuesAt, count),
    });
  }
  const children = type.children.map((member) => unpackColumn(workspace, cursors, count, member.type));
  return makeColumn(type, count, { validity, nullCount, children });
}

function unpackLists(spans: Spans, type: DataType): Column {
  const { workspace, address, count } = spans;
  const offsetsAt = workspace.allocate(4 * (count + 1));
  const validityAt = allocateValidity(workspace, count);
  const list = workspace.allocate(4 * Math.ceil(byteLengthOf(spans) / RECORD_HEADER_BYTES));
  workspace.kernels.listElements(address, count, offsetsAt, validityAt, list);
  const offsets = workspace.get(Int32Array, offsetsAt, count + 1);
  const children = unpackColumns(workspace, { list, count: offsets[count] }, [type.children[0].type]);
  return makeColumn(type, count, { offsets, ...getValidity(workspace, validityAt, count), children });
}
