// What a nested block does: operators from bags to a bag, and aggregates.
import { AGGREGATES, addsExactly } from '../naive/aggregates.ts';
import { cross, distinct, order, ordersTotally } from '../naive/operators.ts';
import { isScalar, withUnorderedBags } from '../naive/values.ts';
import { need } from './choices.ts';
import { condition, derived, fieldsOf, value } from './expressions.ts';
import { listOf, sortKeys } from './keys.ts';

const LARGEST_CROSSED_BAG = 12;

/** A bag column, after up to `depth` nested operators. */
export function bag(scope, depth) {
  const { choose, fields } = scope;
  if (depth === 0) return choose.of(fields.filter(({ type }) => type.bag));
  const input = bag(scope, choose.below(depth));
  const operators = [projection, filtered, distinctTuples, sorted, top, top, generated, crossed];
  return choose.oneOf(...operators.map((operator) => () => operator(scope, input)));
}

/** The tuples of the bag are `t`, and the row that holds it is still in reach. */
function scopeWithin({ choose, fields }, input) {
  const outer = fields.map(({ code, type, of }) => ({ code, type, of: (_, row) => of(row) }));
  return { choose, fields: [...fieldsOf('t', input.type.bag), ...(choose.oneIn(4) ? outer : [])] };
}

/** To a nested operator, a null bag is an empty one. */
const nested = (code, type, input, compute) => ({ code, type, of: (row) => compute(input.of(row) ?? [], row) });

function projection({ choose }, input) {
  const { name, type, code, of } = choose.of(fieldsOf(input.code, input.type.bag));
  const projected = { bag: [{ name: name.startsWith('$') ? '$0' : name, type }], isOrdered: input.type.isOrdered };
  return derived(code, projected, [input], (tuples) => tuples.map((tuple) => [of(tuple)]));
}

function filtered(scope, input) {
  const test = condition(scopeWithin(scope, input));
  const code = `filter(${input.code}, (t) => ${test.code})`;
  return nested(code, input.type, input, (tuples, row) => tuples.filter((tuple) => test.of(tuple, row)));
}

function distinctTuples(_, input) {
  need(input.type.bag.length > 0);
  const type = { ...input.type, bag: withUnorderedBags(input.type.bag), isOrdered: false };
  return nested(`distinct(${input.code})`, type, input, (tuples) => distinct(tuples, type.bag));
}

function sorted(scope, input, breaksTies = false) {
  const keys = sortKeys(scopeWithin(scope, input), 't', { breaksTies });
  const keysFor = (row) => keys.map((key) => ({ ...key, of: (tuple) => key.of(tuple, row) }));
  const isOrdered =
    input.type.isOrdered || scope.rows.every((row) => ordersTotally(input.of(row) ?? [], keysFor(row), input.type.bag));
  const code = `order(${input.code}, ${listOf(keys)})`;
  return nested(code, { ...input.type, isOrdered }, input, (tuples, row) => order(tuples, keysFor(row)));
}

function top(scope, given) {
  const input = given.type.isOrdered && scope.choose.oneIn(4) ? given : sorted(scope, given, !given.type.isOrdered);
  need(input.type.isOrdered);
  const count = scope.choose.of([1, 2, 3, 0, 50]);
  return nested(`limit(${input.code}, ${count})`, input.type, input, (tuples) => tuples.slice(0, count));
}

function generated(scope, input) {
  const inner = scopeWithin(scope, input);
  const items = scope.choose.several(2, () => ({ ...value(inner), name: scope.newName() }));
  const code = `foreach(${input.code}, (t) => ({ ${items.map(({ name, code }) => `${name}: ${code}`).join(', ')} }))`;
  const type = { bag: items.map(({ name, type }) => ({ name, type })), isOrdered: input.type.isOrdered };
  return nested(code, type, input, (tuples, row) => tuples.map((tuple) => items.map(({ of }) => of(tuple, row))));
}

function crossed(scope, input) {
  const sides = [input, bag(scope, 0)].map((side) => generated(scope, side));
  need(scope.rows.every((row) => sides.every(({ of }) => of(row).length <= LARGEST_CROSSED_BAG)));
  const type = { bag: sides.flatMap((side) => side.type.bag), isOrdered: false };
  return { code: `cross(${listOf(sides)})`, type, of: (row) => [...cross(sides.map(({ of }) => of(row)))] };
}

export function aggregate(scope) {
  const input = bag(scope, scope.choose.of([0, 0, 0, 1, 2]));
  return scope.choose.oneOf(
    () => rowCount(input),
    ...Object.keys(AGGREGATES).map((name) => () => overValues(scope, name, projection(scope, input))),
    () => overValues(scope, 'count', distinctTuples(scope, projection(scope, input))),
  );
}

/** Of a projection, `count` would skip the nulls. */
function rowCount(input) {
  need(input.type.bag.length !== 1);
  return derived(`count(${input.code})`, 'long', [input], (tuples) => BigInt(tuples.length));
}

function overValues({ rows }, name, input) {
  const { typeOf, reduce, adds } = AGGREGATES[name];
  const [{ type }] = input.type.bag;
  const resultType = need(isScalar(type) && typeOf(type));
  const valuesOf = (tuples) => tuples.map(([member]) => member).filter((member) => member !== null);
  need(!adds || rows.every((row) => valuesOf(input.of(row) ?? []).every(addsExactly)));
  return derived(`${name}(${input.code})`, resultType, [input], (tuples) => reduce(valuesOf(tuples), type));
}
