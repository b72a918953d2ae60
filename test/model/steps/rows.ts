// Steps that choose and arrange the rows of one relation.
import * as naive from '../naive/operators.ts';
import { withUnorderedBags } from '../naive/values.ts';
import { need } from '../random/choices.ts';
import { condition } from '../random/expressions.ts';
import { listOf, sortKeys } from '../random/keys.ts';
import { scopeOf } from '../random/scopes.ts';

export function filter(context, input) {
  const { code, of } = condition(scopeOf(context, input));
  return { ...input, code: `${input.code}.filter((r) => ${code})`, rows: input.rows.filter((row) => of(row)) };
}

export function split(context, input) {
  const [left, right] = [condition(scopeOf(context, input)), condition(scopeOf(context, input))];
  const branches = context.declare(
    `${input.code}.split({ left: (r) => ${left.code}, right: (r) => ${right.code}, rest: 'otherwise' })`,
  );
  const tests = { rest: (row) => left.of(row) === false && right.of(row) === false, right: right.of, left: left.of };
  return Object.entries(tests).map(([name, holds]) => ({
    ...input,
    code: `${branches}.${name}`,
    rows: input.rows.filter((row) => holds(row)),
  }));
}

export function distinct(_, input) {
  // The model cannot tell an int from an equal double in rows that have lost their schema.
  need(input.columns.length > 0);
  const columns = withUnorderedBags(input.columns);
  return {
    ...input,
    code: `${input.code}.distinct()`,
    columns,
    rows: naive.distinct(input.rows, columns),
    isOrdered: false,
  };
}

/** The sort is stable, so it keeps an order that the input has. */
export function sortedBy(input, keys) {
  return {
    ...input,
    code: `${input.code}.order(${listOf(keys)})`,
    rows: naive.order(input.rows, keys),
    isOrdered: input.isOrdered || naive.ordersTotally(input.rows, keys, input.columns),
  };
}

export function order(context, input) {
  return sortedBy(input, sortKeys(scopeOf(context, input), 'r', { breaksTies: !input.isOrdered }));
}

export function limit(context, given) {
  const input = given.isOrdered && context.choose.oneIn(2) ? given : order(context, given);
  need(input.isOrdered);
  const count = context.choose.of([3, 1, 8, 0, 20, 5000]);
  return { ...input, code: `${input.code}.limit(${count})`, rows: input.rows.slice(0, count) };
}

/** Which rows a limit takes from unordered input is unspecified, but not how many. */
export function countedLimit({ choose, newName }, input) {
  const [most, name] = [choose.of([2, 1, 9, 5000]), newName()];
  const count = Math.min(most, input.rows.length);
  return {
    code: `${input.code}.limit(${most}).groupAll().foreach((r) => ({ ${name}: count(r.rows) }))`,
    columns: [{ name, type: 'long' }],
    rows: count > 0 ? [[BigInt(count)]] : [],
    isOrdered: true,
  };
}

export function rank(context, input) {
  const { choose, newName } = context;
  const keys = input.isOrdered && choose.oneIn(3) ? [] : sortKeys(scopeOf(context, input), 'r', { breaksTies: false });
  const [name, dense] = [newName(), keys.length > 0 && choose.oneIn(2)];
  return {
    ...input,
    code: `${input.code}.rank(${listOf([...keys, { code: `{ as: '${name}', dense: ${dense} }` }])})`,
    columns: input.isOpen ? [] : [{ name, type: 'long' }, ...input.columns],
    rows: naive.rank(input.rows, keys, { dense }),
  };
}
