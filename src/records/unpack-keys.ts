// Most keys can be read back, so a record whose key is its first columns need not have those twice.
import { DataType, type Field, type Schema } from 'apache-arrow';
import { type Column, hasBytes, makeColumn } from '../columns/column.ts';
import { allocateValidity, byteLengthOf, columnOfSpans, getValidity } from '../columns/spans.ts';
import type { Address, Workspace } from '../kernels/workspace.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { isDynamic } from '../schema/nested-fields.ts';
import { type RecordList, widthOf } from './pack.ts';

const READABLE_KINDS: readonly string[] = ['int', 'long', 'chararray', 'bytearray'];

/** The positions of a key's first parts, as far as those are columns that can be read back. */
export function readableColumns(positions: readonly (number | undefined)[], { fields }: Schema): number[] {
  const readable: number[] = [];
  for (const position of positions) {
    if (position === undefined || !canUnpackKey(fields[position])) break;
    readable.push(position);
  }
  return readable;
}

/** Whether a key says all that there is to say of its value. That of a datetime, for one, has lost its zone. */
function canUnpackKey(field: Field): boolean {
  if (isDynamic(field)) return false;
  if (kindOf(field) !== 'tuple') return READABLE_KINDS.includes(kindOf(field));
  return DataType.isStruct(field.type) && field.type.children.every(canUnpackKey);
}

/** The first columns of the records' keys, which must be ascending. */
export function unpackKeys(workspace: Workspace, { list, count }: RecordList, types: readonly DataType[]): Column[] {
  if (types.length === 0) return [];
  return workspace.scoped(() => {
    const keys = { workspace, address: workspace.allocateSpans(count), count };
    workspace.kernels.spansOfKeys(list, count, keys.address);
    const [cursors, scratch] = [workspace.allocate(4 * count), workspace.allocate(byteLengthOf(keys))];
    workspace.kernels.pointAtKeys(list, count, cursors);
    return types.map((type) => workspace.scoped(() => unpackKey(workspace, { cursors, scratch, count }, type)));
  });
}

interface Reading {
  readonly cursors: Address;
  readonly scratch: Address;
  readonly count: number;
}

function unpackKey(workspace: Workspace, reading: Reading, type: DataType): Column {
  const { cursors, scratch, count } = reading;
  if (hasBytes(type)) {
    const address = workspace.allocateSpans(count);
    workspace.kernels.unpackKeySpans(cursors, count, scratch, address);
    return columnOfSpans({ workspace, address, count }, type);
  }
  const [valuesAt, validityAt] = [workspace.allocate(count * widthOf(type)), allocateValidity(workspace, count)];
  workspace.kernels.unpackKeyIntegers(cursors, count, widthOf(type), valuesAt, validityAt);
  const nulls = getValidity(workspace, validityAt, count);
  if (!DataType.isStruct(type)) {
    return makeColumn(type, count, {
      ...nulls,
      values: workspace.get<ArrayBufferView>(type.ArrayType, valuesAt, count),
    });
  }
  const children = type.children.map((member) => unpackKey(workspace, reading, member.type));
  return makeColumn(type, count, { ...nulls, children });
}
