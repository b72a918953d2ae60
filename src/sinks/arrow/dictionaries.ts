import type { Dictionary, Field } from 'apache-arrow';
import { cannotHold } from '../../columns/arrow/cannot-hold.ts';
import { plainerType } from '../../columns/arrow/origin-of-type.ts';
import { type Column, isValid, makeColumn, offsetsOf } from '../../columns/column.ts';
import { arrowType } from '../../schema/plain-types.ts';

/** As many as a Map holds. */
const MOST_ENTRIES = 2 ** 24 - 1;

/** Numbers the distinct values of dictionary columns. A value is known by its bytes, as a string of them. */
export class Dictionaries {
  readonly #entries = new Map<Field<Dictionary>, Map<string, number>>();

  indicesOf(column: Column, field: Field<Dictionary>): ArrayBufferView {
    const { indices: type } = field.type;
    const entries = this.#entries.get(field) ?? new Map<string, number>();
    this.#entries.set(field, entries);
    const bytes = Buffer.from(column.values.buffer, column.values.byteOffset, column.values.byteLength);
    const [offsets, width] = [offsetsOf(column), column.stride * column.values.BYTES_PER_ELEMENT];
    const room = Math.min(2 ** (type.bitWidth - Number(type.isSigned)), MOST_ENTRIES);
    // A 64-bit index is written as its halves.
    const step = type.bitWidth > 32 ? 2 : 1;
    const indices =
      step === 2 ? new Int32Array(2 * column.length) : new (type.ArrayType as Int32ArrayConstructor)(column.length);
    for (let row = 0; row < column.length; row++) {
      if (!isValid(column, row)) continue;
      const key = bytes.toString('latin1', offsets?.[row] ?? row * width, offsets?.[row + 1] ?? (row + 1) * width);
      const known = entries.get(key);
      if (known === undefined && entries.size === room)
        cannotHold(field.name, `over ${room} distinct values`, String(field.type));
      indices[step * row] = known ?? entries.size;
      if (known === undefined) entries.set(key, entries.size);
    }
    return indices;
  }

  /** The values of each dictionary so far, which are then forgotten. */
  *drain(): Generator<{ field: Field<Dictionary>; values: Column }> {
    for (const [field, entries] of this.#entries) {
      const keys = [...entries.keys()];
      const offsets = new Int32Array(keys.length + 1);
      for (const [index, key] of keys.entries()) offsets[index + 1] = offsets[index] + key.length;
      const values = Buffer.alloc(offsets[keys.length]);
      for (const [index, key] of keys.entries()) values.write(key, offsets[index], 'latin1');
      yield {
        field,
        values: makeColumn(arrowType(plainerType(field.type.dictionary)), keys.length, { offsets, values }),
      };
    }
    this.#entries.clear();
  }
}
