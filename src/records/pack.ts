// Rows as records, whose layout is in kernels/assembly/records/.
import { Binary, DataType } from 'apache-arrow';
import { type Column, hasBytes, makeColumn, offsetsOf, validityOf } from '../columns/column.ts';
import { putOptional } from '../columns/spans.ts';
import { BOOLEAN, BYTES, FIXED, RECORD_HEADER_BYTES } from '../kernels/constants.ts';
import { type Address, type Extent, type Workspace, withWorkspace } from '../kernels/workspace.ts';
import { hasElements } from '../schema/nested-fields.ts';

/** Records in a workspace, wherever they are: `list` is an array of their addresses. */
export interface RecordList {
  readonly list: Address;
  readonly count: number;
}

/** Records that lie end to end. */
export interface RecordBlock extends Extent {
  readonly count: number;
}

/** A column as the kernel sees it: one without members. */
export interface Leaf {
  readonly type: number;
  /** See assembly/records/pack.ts. */
  readonly detail: number;
  readonly column: Column;
  readonly validity: Uint8Array | undefined;
}

export interface Rows {
  readonly keys: readonly Leaf[];
  readonly values: readonly Column[];
  readonly rowCount: number;
  /** Which of an operator's inputs the rows are from. */
  readonly input?: number;
  /** Room after the values for more of fixed widths, which are null until they are written. */
  readonly blankBytes?: number;
}

const BINARY = new Binary();
/** The most that a leaf takes, apart from the bytes of a string. */
const WIDEST_LEAF = 17;

/** `place` gives room for so many bytes, which is more than the records will take. */
export function packRecords(
  workspace: Workspace,
  { keys, values, rowCount, input = 0, blankBytes = 0 }: Rows,
  place = (bytes: number): Address => workspace.allocate(bytes),
): RecordBlock & RecordList {
  const leaves = [...keys, ...values.flatMap(valueLeaves)];
  const copies = new Map<ArrayBufferView, Address>();
  const put = (data: ArrayBufferView | undefined): Address => {
    if (data && !copies.has(data)) copies.set(data, workspace.put(data));
    return (data && copies.get(data)) ?? 0;
  };
  const descriptions = new Int32Array(5 * leaves.length);
  let room = rowCount * (RECORD_HEADER_BYTES + blankBytes + WIDEST_LEAF * leaves.length);
  leaves.forEach(({ type, detail, column, validity }, index) => {
    descriptions.set(
      [type, detail, put(column.values), put(offsetsOf(column)), putOptional(workspace, validity)],
      5 * index,
    );
    // Escapes may double a key.
    if (type === BYTES) room += column.values.length * (index < keys.length ? 2 : 1);
  });
  const list = workspace.allocate(4 * (rowCount + 1));
  const columns = workspace.put(descriptions);
  const address = place(room);
  workspace.kernels.packRecords(columns, keys.length, leaves.length, rowCount, input, blankBytes, address, list);
  return { address, length: workspace.int32s(list, rowCount + 1)[rowCount] - address, list, count: rowCount };
}

export function listOfBlock(workspace: Workspace, { address, count }: RecordBlock): RecordList {
  const list = workspace.allocate(4 * count);
  workspace.kernels.listRecords(address, count, list);
  return { list, count };
}

export function widthOf(type: DataType): number {
  return DataType.isStruct(type) ? 0 : type.ArrayType.BYTES_PER_ELEMENT;
}

/** Each list as the bytes of its elements, end to end. */
export function joinElements(lists: Column, offsets: Int32Array, values: Uint8Array): Column {
  const listOffsets = offsetsOf(lists).map((element) => offsets[element] - offsets[0]);
  return makeColumn(BINARY, lists.length, { offsets: listOffsets, values, validity: validityOf(lists) });
}

function valueLeaves(column: Column): Leaf[] {
  const { type, children } = column;
  const validity = validityOf(column);
  if (hasElements(type)) return valueLeaves(packElements(column));
  if (hasBytes(type)) return [{ type: BYTES, detail: 0, column, validity }];
  if (DataType.isBool(type)) return [{ type: BOOLEAN, detail: 0, column, validity }];
  return [{ type: FIXED, detail: widthOf(type), column, validity }, ...children.flatMap(valueLeaves)];
}

function packElements(lists: Column): Column {
  const [elements] = lists.children;
  return withWorkspace((workspace) => {
    const { address, length, list, count } = packRecords(workspace, {
      keys: [],
      values: [elements],
      rowCount: elements.length,
    });
    const bytes = workspace.get(Uint8Array, address, length);
    return joinElements(lists, workspace.int32s(list, count + 1), bytes);
  });
}
