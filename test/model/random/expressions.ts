// A random expression is `{code, type, of(row, outerRow)}`: the builder's code for it, and the model's way to its value.
// A scope is `{choose, fields}`. At the level of a relation's rows it also has `rows`, and `others`: makers of
// aggregates and scalars.
import { calculate, commonType, compare, isNumber, isScalar, NUMBER_TYPES, widen } from '../naive/values.ts';
import { need } from './choices.ts';
import { bytesOf, codeOf, sample } from './samples.ts';

export const memberCode = (holder, name) => (name.includes(':') ? `${holder}['${name}']` : `${holder}.${name}`);

export const fieldsOf = (variable, columns) =>
  columns.map(({ name, type }, index) => ({
    name,
    type,
    code: memberCode(variable, name),
    of: (row) => row[index] ?? null,
  }));

/** An expression of others, which is null if any of them is. */
export function derived(code, type, operands, compute) {
  function of(...rows) {
    const values = operands.map((operand) => operand.of(...rows));
    return values.includes(null) ? null : compute(...values);
  }
  return { code, type, of };
}

/** The scalars in the fields, those within tuples and maps included. */
function scalarsIn(fields) {
  return fields.flatMap((field) => {
    const { code, type } = field;
    if (type.map) return derived(`${code}.get('a')`, type.map, [field], (map) => map.get('a') ?? null);
    if (!type.tuple) return isScalar(type) ? field : [];
    return scalarsIn(fieldsOf(code, type.tuple).map((member) => derived(member.code, member.type, [field], member.of)));
  });
}

function constant({ choose }, type) {
  need(type !== 'bytearray');
  const value = sample(type, 1 + choose.below(16));
  // The builder takes a whole number for an int, and has no float.
  const isSpelled = type === 'float' || (type === 'double' && Number.isInteger(value));
  const code = isSpelled ? `lit('${bytesOf(value)}').cast('${type}')` : `lit(${codeOf(value)})`;
  return { code, type, of: () => value };
}

/** An expression of a scalar type that `accepts` takes. */
export function value(scope, accepts = isScalar, depth = 2) {
  const { choose, fields, others = [] } = scope;
  const field = () => choose.of(scalarsIn(fields).filter(({ type }) => accepts(type)));
  const compound = depth > 0 ? [arithmetic, conditional, cast, condition] : [];
  const accepted = (make) => () => {
    const made = make(scope, depth - 1);
    return need(accepts(made.type) && made);
  };
  return choose.oneOf(field, field, field, ...[...compound, ...others].map(accepted));
}

/** A constant or an expression whose type meets the other's. */
export function partner(scope, { type }, depth) {
  const meets = (other) => commonType(type, other);
  return scope.choose.oneOf(
    () => constant(scope, type),
    () => value(scope, meets, depth),
  );
}

function arithmetic(scope, depth) {
  const left = scope.choose.oneIn(8) ? constant(scope, 'int') : value(scope, isNumber, depth);
  const right = partner(scope, left, depth);
  const type = commonType(left.type, right.type);
  const operation = scope.choose.of([
    'add',
    'sub',
    'mul',
    'div',
    ...(type === 'int' || type === 'long' ? ['mod'] : []),
  ]);
  const compute = (...values) => calculate(operation, type, ...values);
  return derived(`${left.code}.${operation}(${right.code})`, type, [left, right], compute);
}

function conditional(scope, depth) {
  const [test, whenTrue] = [condition(scope, depth), value(scope, isScalar, depth)];
  const whenFalse = partner(scope, whenTrue, depth);
  const type = commonType(whenTrue.type, whenFalse.type);
  function of(...rows) {
    const outcome = test.of(...rows);
    return outcome === null ? null : widen((outcome ? whenTrue : whenFalse).of(...rows), type);
  }
  return { code: `ifElse(${test.code}, ${whenTrue.code}, ${whenFalse.code})`, type, of };
}

function cast(scope, depth) {
  const operand = value(scope, (type) => isNumber(type) || type === 'bytearray', depth);
  if (!isNumber(operand.type)) return derived(`${operand.code}.cast('chararray')`, 'chararray', [operand], String);
  const type = scope.choose.of(NUMBER_TYPES.slice(NUMBER_TYPES.indexOf(operand.type)));
  return derived(`${operand.code}.cast('${type}')`, type, [operand], (number) => widen(number, type));
}

export function condition(scope, depth = 1) {
  const compound = depth > 0 ? [junction, negation] : [];
  return scope.choose.oneOf(...[comparison, nullTest, comparison, ...compound].map((make) => () => make(scope, depth)));
}

const ACCEPTED_ORDERS = { neq: [-1, 1], gte: [0, 1], lte: [-1, 0], gt: [1], lt: [-1], eq: [0] };

function comparison(scope, depth) {
  const left = value(scope, isScalar, depth);
  const right = partner(scope, left, depth);
  const type = commonType(left.type, right.type);
  const method = scope.choose.of(type === 'boolean' ? ['neq', 'eq'] : Object.keys(ACCEPTED_ORDERS));
  const holds = (...values) => ACCEPTED_ORDERS[method].includes(compare(...values.map((each) => widen(each, type))));
  return derived(`${left.code}.${method}(${right.code})`, 'boolean', [left, right], holds);
}

function nullTest(scope, depth) {
  const [operand, wantsNull] = [value(scope, isScalar, depth), scope.choose.oneIn(3)];
  const code = `${operand.code}.${wantsNull ? 'isNull' : 'isNotNull'}()`;
  return { code, type: 'boolean', of: (...rows) => (operand.of(...rows) === null) === wantsNull };
}

function junction(scope, depth) {
  const sides = [condition(scope, depth - 1), condition(scope, depth - 1)];
  const [method, deciding] = scope.choose.of([
    ['or', true],
    ['and', false],
  ]);
  function of(...rows) {
    const outcomes = sides.map((side) => side.of(...rows));
    if (outcomes.includes(deciding)) return deciding;
    return outcomes.includes(null) ? null : !deciding;
  }
  return { code: `${sides[0].code}.${method}(${sides[1].code})`, type: 'boolean', of };
}

function negation(scope, depth) {
  const operand = condition(scope, depth - 1);
  return derived(`${operand.code}.not()`, 'boolean', [operand], (outcome) => !outcome);
}
