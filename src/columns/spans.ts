import type { DataType } from 'apache-arrow';
import type { Address, Workspace } from '../kernels/workspace.ts';
import { bitmapBytes } from './bitmap.ts';
import { type Column, type ColumnParts, makeColumn, offsetsOf, validityOf } from './column.ts';

/** Byte strings in a workspace, as `Workspace.allocateSpans` lays them out. */
export interface Spans {
  readonly workspace: Workspace;
  readonly address: Address;
  readonly count: number;
}

/** Copies in something that may be absent, which kernels know as address 0. */
export function putOptional(workspace: Workspace, data: ArrayBufferView | undefined): Address {
  return data ? workspace.put(data) : 0;
}

export function allocateValidity(workspace: Workspace, length: number): Address {
  const address = workspace.allocate(bitmapBytes(length));
  workspace.bytes(address, bitmapBytes(length)).fill(0xff);
  return address;
}

export function getBitmap(workspace: Workspace, address: Address, length: number): Uint8Array {
  return workspace.get(Uint8Array, address, bitmapBytes(length));
}

/** The parts of a column that a bitmap of validity comes to. */
export function getValidity(workspace: Workspace, address: Address, length: number): ColumnParts {
  const nullCount = length - workspace.kernels.countBits(address, length);
  return { nullCount, validity: nullCount > 0 ? getBitmap(workspace, address, length) : undefined };
}

export function validityOfSpans({ workspace, address, count }: Spans): Address {
  const validity = workspace.allocate(bitmapBytes(count));
  workspace.kernels.validityOfSpans(address, count, validity);
  return validity;
}

/** Copies a column of bytes into a workspace, and gives the spans of all its rows or of the chosen ones. */
export function spansOfColumn(workspace: Workspace, column: Column, chosen?: Omit<Spans, 'workspace'>): Spans {
  const count = chosen?.count ?? column.length;
  const address = workspace.allocateSpans(count);
  workspace.kernels.spansOfOffsets(
    workspace.put(offsetsOf(column)),
    workspace.put(column.values),
    putOptional(workspace, validityOf(column)),
    chosen?.address ?? 0,
    count,
    address,
  );
  return { workspace, address, count };
}

export function byteLengthOf({ workspace, address, count }: Spans): number {
  return workspace.kernels.measureSpans(address, count);
}

export function columnOfSpans(spans: Spans, type: DataType): Column {
  const { workspace, address, count } = spans;
  return workspace.scoped(() => {
    const byteLength = byteLengthOf(spans);
    const offsets = workspace.allocate(4 * (count + 1));
    const values = workspace.allocate(byteLength);
    workspace.kernels.gatherSpans(address, count, offsets, values);
    const { validity, nullCount } = getValidity(workspace, validityOfSpans(spans), count);
    return makeColumn(type, count, {
      offsets: workspace.get(Int32Array, offsets, count + 1),
      values: workspace.get(Uint8Array, values, byteLength),
      validity,
      nullCount,
    });
  });
}
