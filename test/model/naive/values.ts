// Pig's values, one at a time. Nothing in this folder imports from src/.
//
// A type is a scalar's name, `{tuple: columns}`, `{bag: columns, isOrdered}` or `{map: type}`, and a column is
// `{name, type}`. A long is a bigint, a bytearray a Buffer, a row or a tuple an array, and a bag an array of them.

/** Narrowest first. */
export const NUMBER_TYPES = ['int', 'long', 'float', 'double'];

export const isScalar = (type) => typeof type === 'string';
export const isNumber = (type) => NUMBER_TYPES.includes(type);

/** The type in which two scalars meet, if they can. */
export function commonType(left, right) {
  if (isNumber(left) && isNumber(right)) return NUMBER_TYPES.findLast((type) => type === left || type === right);
  return left === right && isScalar(left) ? left : undefined;
}

/** Converts a value to its own type or a wider one. */
export function widen(value, type) {
  if (value === null || !isNumber(type)) return value;
  if (type === 'long') return BigInt(value);
  return type === 'float' ? Math.fround(Number(value)) : Number(value);
}

/** Nulls first, text by code point, -0.0 before 0.0, and NaN last. */
export function compare(left, right) {
  if (left === null || right === null) return Number(left !== null) - Number(right !== null);
  if (left === right && left !== 0) return 0;
  if (typeof left === 'string' || Buffer.isBuffer(left)) return Buffer.compare(Buffer.from(left), Buffer.from(right));
  if (Number.isNaN(left) || Number.isNaN(right)) return Number(Number.isNaN(left)) - Number(Number.isNaN(right));
  if (left === 0 && right === 0) return Number(Object.is(right, -0)) - Number(Object.is(left, -0));
  return Number(left > right) - Number(left < right);
}

const OPERATIONS = {
  add: (left, right) => left + right,
  sub: (left, right) => left - right,
  mul: (left, right) => left * right,
  div: (left, right) => left / right,
  mod: (left, right) => left % right,
};

/** Whole numbers wrap, and division by zero gives null. */
export function calculate(operation, type, left, right) {
  if (left === null || right === null) return null;
  if ((operation === 'div' || operation === 'mod') && Number(right) === 0) return null;
  if (type === 'float' || type === 'double')
    return widen(OPERATIONS[operation](widen(left, type), widen(right, type)), type);
  const exact = OPERATIONS[operation](BigInt(left), BigInt(right));
  return type === 'long' ? BigInt.asIntN(64, exact) : Number(BigInt.asIntN(32, exact));
}

/** Text that is equal for equal values and for no others. A scalar needs no type. */
export function spell(value, type) {
  if (value === null) return 'null';
  if (type?.tuple) return spellRow(value, type.tuple);
  if (type?.bag) {
    const tuples = value.map((row) => spellRow(row, type.bag));
    return `{${type.isOrdered ? tuples : tuples.sort()}}`;
  }
  if (value instanceof Map) return `[${[...value].map(([key, entry]) => `${spell(key)}#${spell(entry)}`).sort()}]`;
  if (value instanceof Date) return value.toISOString();
  if (Buffer.isBuffer(value)) return `b${JSON.stringify(value.toString('latin1'))}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  return JSON.stringify(value);
}

export const spellRow = (row, columns = []) => `(${row.map((value, index) => spell(value, columns[index]?.type))})`;

/** The same columns, with no promise about the order in any bag. */
export const withUnorderedBags = (columns) =>
  columns.map(({ name, type }) => {
    if (type.bag) return { name, type: { ...type, bag: withUnorderedBags(type.bag), isOrdered: false } };
    return { name, type: type.tuple ? { tuple: withUnorderedBags(type.tuple) } : type };
  });
