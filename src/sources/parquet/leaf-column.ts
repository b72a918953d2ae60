// From values as Parquet stores them to those of their Arrow type.
import { DataType, type Decimal, type Timestamp } from 'apache-arrow';
import { bitmapBytes } from '../../columns/bitmap.ts';
import { type Column, makeColumn } from '../../columns/column.ts';
import { getBitmap } from '../../columns/spans.ts';
import { quote } from '../../errors/quote.ts';
import type { WarningKind } from '../../errors/warnings.ts';
import { requireSound } from '../../formats/parquet/damage.ts';
import { withValidUtf8 } from '../../formats/text/valid-utf8.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import type { LeafNode } from './schema-tree.ts';

type Complain = (kind: WarningKind, index: number, problem: string) => void;

/** A place for each value, null or not. Without a width, they are strings at `offsets`. */
export interface StoredValues {
  readonly workspace: Workspace;
  readonly length: number;
  readonly validity: Uint8Array | undefined;
  readonly width: number;
  readonly values: Address;
  readonly offsets: Address;
  readonly isKnownUtf8?: boolean;
}

export function leafColumn({ field, element, path }: LeafNode, stored: StoredValues, complain: Complain): Column {
  const { workspace, length, validity, width, values: address } = stored;
  const { type } = field;
  const column = (values: ArrayBufferView): Column => makeColumn(type, length, { validity, values });
  if (DataType.isNull(type)) return makeColumn(type, length, { validity: new Uint8Array(bitmapBytes(length)) });
  if (DataType.isDecimal(type)) return column(decimals(type, stored, element.type?.endsWith('BYTE_ARRAY') ?? false));
  if (DataType.isTimestamp(type) && element.type === 'INT96') {
    const advice = 'Set the "int96Unit" option to us or ms.';
    const problem = `${quote(path)} has a time too far from 1970 for its unit, so it is wrong. ${advice}`;
    return column(int96Times(type, stored, (index) => complain('overflow', index, problem)));
  }
  if (DataType.isBool(type)) {
    const bits = workspace.allocate(bitmapBytes(length));
    workspace.kernels.bitsOfLevels(address, length, 0, 1, bits);
    return column(getBitmap(workspace, bits, length));
  }
  if (DataType.isInt(type) && type.bitWidth < 32) {
    return column(new type.ArrayType(workspace.int32s(address, length) as never));
  }
  if (width > 0)
    return column(workspace.get(type.ArrayType, address, (length * width) / type.ArrayType.BYTES_PER_ELEMENT));
  const offsets = workspace.get(Int32Array, stored.offsets, length + 1);
  const values = workspace.get(Uint8Array, address, offsets[length]);
  const strings = makeColumn(type, length, { validity, offsets, values });
  if (!DataType.isUtf8(type) || stored.isKnownUtf8) return strings;
  const report = (index: number): void =>
    complain('invalid-utf8', index, `${quote(path)} has bytes that are not UTF-8.`);
  return withValidUtf8(strings, scalarField('chararray'), report);
}

/** Both are in two's complement. Bytes have the highest first, and only as many as they need. */
function decimals({ bitWidth }: Decimal, stored: StoredValues, isBigEndian: boolean): Uint32Array {
  const { workspace, length, width } = stored;
  const size = bitWidth / 8;
  const target = workspace.allocate(length * size);
  const offsets = width > 0 ? 0 : stored.offsets;
  const fit = workspace.kernels.widenDecimals(stored.values, width, offsets, length, isBigEndian, size, target);
  requireSound(fit, 'a decimal with more digits than its type');
  return workspace.get(Uint32Array, target, (length * size) / 4);
}

function int96Times({ unit }: Timestamp, stored: StoredValues, onOverflow: (index: number) => void): BigInt64Array {
  const { workspace, length } = stored;
  const target = workspace.allocate(8 * length);
  const wrapped = workspace.allocate(4 * length);
  const wrappedCount = workspace.kernels.timesOfInt96(stored.values, length, 1000 ** (3 - unit), target, wrapped);
  for (const index of workspace.int32s(wrapped, wrappedCount)) onOverflow(index);
  return workspace.get(BigInt64Array, target, length);
}
