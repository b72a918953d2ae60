import { compare, isNumber } from './values.ts';

const isWhole = (type) => type === 'int' || type === 'long';

function sumOf(values, type) {
  if (!isWhole(type)) return values.reduce((sum, value) => sum + value, 0);
  return BigInt.asIntN(
    64,
    values.reduce((sum, value) => sum + BigInt(value), 0n),
  );
}

const hasExtremes = (type) => isNumber(type) || type === 'chararray' || type === 'datetime';
const orNull = (reduce) => (values, type) => (values.length === 0 ? null : reduce(values, type));

/** `typeOf` gives nothing for a type that is not taken. `reduce` is given the values that are not null. */
export const AGGREGATES = {
  count: { typeOf: () => 'long', reduce: (values) => BigInt(values.length) },
  sum: { adds: true, typeOf: (type) => isNumber(type) && (isWhole(type) ? 'long' : 'double'), reduce: orNull(sumOf) },
  avg: {
    adds: true,
    typeOf: (type) => isNumber(type) && 'double',
    reduce: orNull((values, type) => Number(sumOf(values, type)) / values.length),
  },
  min: { typeOf: (type) => hasExtremes(type) && type, reduce: orNull((values) => values.toSorted(compare)[0]) },
  max: { typeOf: (type) => hasExtremes(type) && type, reduce: orNull((values) => values.toSorted(compare).at(-1)) },
};

/** Sums of such values are never rounded, so they do not depend on the order of their terms. */
export const addsExactly = (value) =>
  typeof value !== 'number' || !Number.isFinite(value) || (Number.isInteger(value * 16) && Math.abs(value) < 2 ** 32);
