// One result for each list of values, where `offsets` marks the lists. Nulls are skipped.
import type { Field } from 'apache-arrow';
import { getBit } from '../../columns/bitmap.ts';
import { type Column, makeColumn, validityOf } from '../../columns/column.ts';
import { numberTypeOf } from '../../columns/number-type.ts';
import { allocateValidity, getValidity, putOptional } from '../../columns/spans.ts';
import { take } from '../../columns/take.ts';
import { fromValues, toValues } from '../../columns/values.ts';
import { type Decimal, printDecimal, readDecimal, rescale } from '../../formats/text/decimal.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { type KeyColumn, spansOfKeys } from '../../records/keys.ts';
import { kindOf, scalarField } from '../../schema/arrow-fields.ts';

const [LONG, DOUBLE, DIGITS] = [scalarField('long'), scalarField('double'), scalarField('bigdecimal')];
/** Those of Java's DECIMAL128, in which Pig divides. */
const AVERAGE_DIGITS = 34;

let ones = new BigInt64Array();

/** A 1 for each value, and a null for each null. */
export function oneForEach(values: Column): Column {
  if (ones.length < values.length) ones = new BigInt64Array(2 * values.length).fill(1n);
  return makeColumn(LONG.type, values.length, {
    values: ones.subarray(0, values.length),
    validity: validityOf(values),
  });
}

export function countOfLists(values: Column, offsets: Int32Array, validity?: Uint8Array): Column {
  const present = validityOf(values);
  const length = offsets.length - 1;
  // The low words of the longs.
  const words = new Int32Array(2 * length);
  for (let row = 0; row < length; row++) {
    let count = offsets[row + 1] - offsets[row];
    for (let element = offsets[row]; present && element < offsets[row + 1]; element++) {
      if (!getBit(present, element)) count--;
    }
    words[2 * row] = count;
  }
  return makeColumn(LONG.type, length, { values: new BigInt64Array(words.buffer), validity });
}

/** The values are longs, doubles or numbers of any size. */
export function sumOfLists(values: Column, field: Field, offsets: Int32Array): Column {
  const type = numberTypeOf(kindOf(field));
  const length = offsets.length - 1;
  if (type === undefined) {
    const decimals = decimalsOf(values);
    const sums = Array.from({ length }, (_, row) => {
      const terms = decimals.slice(offsets[row], offsets[row + 1]).filter((term) => term !== undefined);
      return terms.length > 0 ? printDecimal(terms.reduce(add, { unscaled: 0n, scale: 0 })) : null;
    });
    return fromValues(sums, field);
  }
  return withWorkspace((workspace) => {
    const [sums, validity] = [workspace.allocate(8 * length), allocateValidity(workspace, length)];
    const present = putOptional(workspace, validityOf(values));
    workspace.kernels.sumLists(
      type,
      workspace.put(values.values),
      present,
      workspace.put(offsets),
      length,
      sums,
      validity,
    );
    return makeColumn(field.type, length, {
      values: workspace.get<ArrayBufferView>(field.type.ArrayType, sums, length),
      ...getValidity(workspace, validity, length),
    });
  });
}

/** The value that would be sorted first. */
export function extremeOfLists(key: KeyColumn, offsets: Int32Array): Column {
  return take(key.column, rowsOfExtremes(key, offsets));
}

/** Where that value is; -1 for a list that has none. */
export function rowsOfExtremes(key: KeyColumn, offsets: Int32Array): Int32Array {
  const length = offsets.length - 1;
  return withWorkspace((workspace) => {
    const { address } = spansOfKeys(workspace, [key], key.column.length);
    const found = workspace.allocate(4 * length);
    workspace.kernels.findLeast(
      address,
      putOptional(workspace, validityOf(key.column)),
      workspace.put(offsets),
      length,
      found,
    );
    return workspace.get(Int32Array, found, length);
  });
}

export function averageOf(sums: Column, field: Field, counts: Column): Column {
  if (numberTypeOf(kindOf(field)) === undefined) {
    const means = decimalsOf(sums).map((sum, row) => (sum ? printDecimal(divide(sum, counts.values[row])) : null));
    return fromValues(means, DIGITS);
  }
  const values = withWorkspace((workspace) => {
    const [totals, divisors] = [workspace.put(sums.values), workspace.put(counts.values)];
    workspace.kernels.divideSums(kindOf(field) === 'long', totals, divisors, sums.length);
    return workspace.get(Float64Array, totals, sums.length);
  });
  return makeColumn(DOUBLE.type, sums.length, { values, validity: validityOf(sums) });
}

function decimalsOf(column: Column): (Decimal | undefined)[] {
  return toValues(column, DIGITS).map((digits) => readDecimal(String(digits)));
}

function add(left: Decimal, right: Decimal): Decimal {
  const scale = Math.max(left.scale, right.scale);
  return { unscaled: rescale(left, scale) + rescale(right, scale), scale };
}

/** Exact, in the fewest digits that keep the sum's scale, or else rounded half to even. */
function divide(sum: Decimal, count: bigint): Decimal {
  const magnitude = sum.unscaled < 0n ? -sum.unscaled : sum.unscaled;
  const scaled = (shift: number): [bigint, bigint] =>
    shift < 0 ? [magnitude, count * 10n ** BigInt(-shift)] : [magnitude * 10n ** BigInt(shift), count];
  let shift = Math.min(0, AVERAGE_DIGITS - String(magnitude / count).length);
  let [dividend, divisor] = scaled(shift);
  while (dividend % divisor !== 0n && dividend / divisor < 10n ** BigInt(AVERAGE_DIGITS - 1)) {
    [dividend, divisor] = scaled(++shift);
  }
  const [quotient, twiceRest] = [dividend / divisor, 2n * (dividend % divisor)];
  const rounded = quotient + (twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n) ? 1n : 0n);
  return { unscaled: sum.unscaled < 0n ? -rounded : rounded, scale: sum.scale + shift };
}
