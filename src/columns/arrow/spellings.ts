// The Arrow types that are held as text because Pig has no better one: decimals, unsigned longs, times of day and UUIDs.
import { type Data, DataType, type Field, Type } from 'apache-arrow';
import { type Address, type Workspace, withWorkspace } from '../../kernels/workspace.ts';
import { type Column, makeColumn, offsetsOf, validityOf } from '../column.ts';
import { putOptional } from '../spans.ts';

type Buffers = [values: Address, validity: Address, count: number, offsets: Address, text: Address];

interface Spelling {
  readonly valueBytes: number;
  readonly mostTextBytes: number;
  print(kernels: Workspace['kernels'], buffers: Buffers): void;
  /** Gives the first row that it cannot read, or -1. */
  parse(kernels: Workspace['kernels'], buffers: Buffers): number;
}

const UUID: Spelling = {
  valueBytes: 16,
  mostTextBytes: 36,
  print: (kernels, buffers) => kernels.printUuids(...buffers),
  parse: (kernels, buffers) => kernels.parseUuids(...buffers),
};

export function isHeldAsText(type: DataType, field: Field): boolean {
  const isText = DataType.isUtf8(field.type);
  return isText && [Type.Decimal, Type.Int, Type.Time, Type.FixedSizeBinary].includes(type.typeId);
}

export function importAsText({ type, values, length }: Data, field: Field, validity: Uint8Array | undefined): Column {
  const { valueBytes, mostTextBytes, print } = spellingOf(type);
  return withWorkspace((workspace) => {
    const numbers = workspace.put(new Uint8Array(values.buffer, values.byteOffset, length * valueBytes));
    const [offsetsAt, text] = [workspace.allocate(4 * (length + 1)), workspace.allocate(length * mostTextBytes)];
    print(workspace.kernels, [numbers, putOptional(workspace, validity), length, offsetsAt, text]);
    const offsets = workspace.get(Int32Array, offsetsAt, length + 1);
    return makeColumn(field.type, length, {
      validity,
      offsets,
      values: workspace.get(Uint8Array, text, offsets[length]),
    });
  });
}

/** Or else the first row whose text is not as that of the type is printed. */
export function exportFromText(column: Column, type: DataType): Column | number {
  const { valueBytes, parse } = spellingOf(type);
  const [{ length }, validity] = [column, validityOf(column)];
  return withWorkspace((workspace) => {
    const [offsets, text] = [workspace.put(offsetsOf(column)), workspace.put(column.values)];
    const values = workspace.allocate(length * valueBytes);
    workspace.bytes(values, length * valueBytes).fill(0);
    const misfit = parse(workspace.kernels, [values, putOptional(workspace, validity), length, offsets, text]);
    if (misfit >= 0) return misfit;
    const count = (length * valueBytes) / type.ArrayType.BYTES_PER_ELEMENT;
    return makeColumn(type, length, {
      validity,
      values: workspace.get<ArrayBufferView>(type.ArrayType, values, count),
    });
  });
}

function spellingOf(type: DataType): Spelling {
  if (DataType.isDecimal(type)) return digits(type.bitWidth / 32, type.scale, true);
  if (DataType.isTime(type)) return clockTimes(3 * type.unit);
  return DataType.isInt(type) ? digits(2, 0, false) : UUID;
}

function digits(words: number, scale: number, isSigned: boolean): Spelling {
  return {
    valueBytes: 4 * words,
    mostTextBytes: '-0.'.length + 10 * words + Math.abs(scale),
    print: (kernels, buffers) => kernels.printDecimals(...buffers, words, scale, isSigned),
    parse: (kernels, buffers) => kernels.parseDecimals(...buffers, words, scale, isSigned),
  };
}

function clockTimes(decimals: number): Spelling {
  return {
    valueBytes: decimals < 6 ? 4 : 8,
    mostTextBytes: '-2562047788:00:54.775808'.length,
    print: (kernels, buffers) => kernels.printClockTimes(...buffers, decimals),
    parse: (kernels, buffers) => kernels.parseClockTimes(...buffers, decimals),
  };
}
