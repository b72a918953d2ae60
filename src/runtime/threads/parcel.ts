import type { DataType, RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import { type Column, makeColumn, offsetsOf, validityOf } from '../../columns/column.ts';

/** A copy of a batch in one buffer, which can be moved to another thread. */
export interface Parcel {
  readonly buffer: ArrayBuffer;
  /** For each column, its members after it: its length, and the bytes of its validity, offsets and values, or -1. */
  readonly sizes: readonly number[];
}

const padded = (byteLength: number): number => 8 * Math.ceil(byteLength / 8);

export function packParcel({ data }: RecordBatch, allocate: (byteLength: number) => ArrayBuffer): Parcel {
  const sizes: number[] = [];
  const views: ArrayBufferView[] = [];
  const list = (column: Column): void => {
    const parts: (ArrayBufferView | undefined)[] = [validityOf(column), offsetsOf(column), column.values];
    sizes.push(column.length, ...parts.map((part) => part?.byteLength ?? -1));
    views.push(...parts.filter((part) => part !== undefined));
    column.children.forEach(list);
  };
  list(data);
  const buffer = allocate(views.reduce((sum, { byteLength }) => sum + padded(byteLength), 0));
  const bytes = new Uint8Array(buffer);
  let offset = 0;
  for (const view of views) {
    bytes.set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), offset);
    offset += padded(view.byteLength);
  }
  return { buffer, sizes };
}

/** The batch is a view of the parcel's buffer. */
export function openParcel({ buffer, sizes }: Parcel, schema: Schema): RecordBatch {
  // The first four are those of the row as a whole.
  let [next, offset] = [4, 0];
  const view = <View>(type: {
    BYTES_PER_ELEMENT: number;
    new (...at: [ArrayBuffer, number, number]): View;
  }): View | undefined => {
    const byteLength = sizes[next++];
    if (byteLength < 0) return undefined;
    offset += padded(byteLength);
    return new type(buffer, offset - padded(byteLength), byteLength / type.BYTES_PER_ELEMENT);
  };
  const open = ({ type }: { type: DataType }): Column => {
    const length = sizes[next++];
    const parts = {
      validity: view<Uint8Array>(Uint8Array),
      offsets: view<Int32Array>(Int32Array),
      values: view<ArrayBufferView>(type.ArrayType),
    };
    return makeColumn(type, length, { ...parts, children: type.children?.map(open) });
  };
  return makeBatch(schema, schema.fields.map(open), sizes[0]);
}
