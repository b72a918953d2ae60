// Loops over the buffers of numbers. They run over null rows too, whose values mean nothing.
import { type Column, makeColumn, validityOf } from '../../columns/column.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import type { ColumnFunction } from './overload.ts';

const TWO_TO_32 = 2 ** 32;

/** From a column of ints, floats or doubles to another. */
export function mapNumbers(kind: 'int' | 'float' | 'double', compute: (value: number) => number): ColumnFunction {
  return ([column]) => {
    const { type } = scalarField(kind);
    const [source, values] = [column.values, new type.ArrayType(column.length)];
    for (let row = 0; row < values.length; row++) values[row] = compute(source[row]);
    return makeColumn(type, column.length, { values, validity: validityOf(column) });
  };
}

/** Like `mapNumbers`, for the functions that cost far less than a call: the loop has them written out. */
export function mapDoubles(name: 'abs' | 'ceil' | 'floor' | 'round'): (columns: readonly Column[]) => Column {
  return ([column]) => {
    const values: Float64Array = column.values.slice();
    for (let row = 0; row < values.length; row++) {
      if (name === 'abs') values[row] = Math.abs(values[row]);
      else if (name === 'ceil') values[row] = Math.ceil(values[row]);
      else if (name === 'floor') values[row] = Math.floor(values[row]);
      else values[row] = Math.round(values[row]);
    }
    return makeColumn(column.type, column.length, { values, validity: validityOf(column) });
  };
}

/** Longs or instants as doubles, without a BigInt. They are exact up to 2^53. */
export function numbersOfLongs({ values, length }: Column): Float64Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * length);
  const numbers = new Float64Array(length);
  for (let row = 0; row < length; row++) numbers[row] = words[2 * row + 1] * TWO_TO_32 + (words[2 * row] >>> 0);
  return numbers;
}

/** Whole numbers as longs, without a BigInt. As in Java, they stop at the limits of a long, and NaN is 0. */
export function longColumn(numbers: ArrayLike<number>, validity: Uint8Array | undefined): Column {
  const words = new Int32Array(2 * numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    const number = Math.max(numbers[row], -(2 ** 63));
    const isTooLarge = number >= 2 ** 63;
    words[2 * row] = isTooLarge ? -1 : number;
    words[2 * row + 1] = isTooLarge ? 2 ** 31 - 1 : Math.floor(number / TWO_TO_32);
  }
  return makeColumn(scalarField('long').type, numbers.length, { values: new BigInt64Array(words.buffer), validity });
}
