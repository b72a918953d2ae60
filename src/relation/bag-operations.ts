// Pig's nested block. Bags expose only their fields, so these are free functions, with the arguments of a relation's.
import type { Expression } from '../expressions/expression.ts';
import { checkOptions, refuse } from './arguments.ts';
import type { Columns, MergedByName, Settled } from './column-types.ts';
import type { AnyBag, Bag, Condition, Fields, MembersOfBag, Typed } from './expr.ts';
import { exprOf, isExpr, nodeOf } from './expr-node.ts';
import { conditionOf } from './fields.ts';
import type { Generated, NameOrRange, Selected } from './selection-types.ts';
import { foreachItems } from './verbs/foreach.ts';
import { type Count, countOf } from './verbs/limit.ts';
import { type OrderKey, sortKeysOf } from './verbs/order.ts';
import { type EachPrefixed, prefixesOf } from './verbs/several-inputs.ts';

/** Keeps the tuples of a bag in which the condition is true. It may use the enclosing row too. */
export function filter<Given extends AnyBag>(
  bag: Given,
  condition: (tuple: Fields<MembersOfBag<Given>>) => Condition,
): Alike<Given> {
  return exprOf({
    kind: 'bagFilter',
    operands: [bagNodeOf('filter', bag)],
    condition: conditionOf(condition, 'nested'),
  });
}

/** Generates a tuple for each tuple of a bag. */
export function foreach<Given extends AnyBag, const Result extends Generated<MembersOfBag<Given>>>(
  bag: Given,
  generate: (tuple: Fields<MembersOfBag<Given>>) => Result,
): Bag<Selected<MembersOfBag<Given>, Result>>;
/** Keeps these fields of a bag. */
export function foreach<Given extends AnyBag, const Names extends readonly NameOrRange<MembersOfBag<Given>>[]>(
  bag: Given,
  ...names: Names
): Bag<Selected<MembersOfBag<Given>, Names>>;
export function foreach(bag: unknown, ...given: readonly unknown[]): unknown {
  return exprOf({ kind: 'bagForeach', operands: [bagNodeOf('foreach', bag)], items: foreachItems(given, 'nested') });
}

export function order<Given extends AnyBag>(
  bag: Given,
  ...keys: readonly OrderKey<MembersOfBag<Given>>[]
): Alike<Given> {
  return exprOf({ kind: 'bagOrder', operands: [bagNodeOf('order', bag)], keys: sortKeysOf('order', keys, 'nested') });
}

export function distinct<Given extends AnyBag>(bag: Given): Alike<Given> {
  return exprOf({ kind: 'bagDistinct', operands: [bagNodeOf('distinct', bag)] });
}

export function limit<Given extends AnyBag>(bag: Given, count: Count): Alike<Given> {
  return exprOf({ kind: 'bagLimit', operands: [bagNodeOf('limit', bag), countOf(count)] });
}

/** Every combination of a tuple of the first bag with one of each of the others. */
export function cross<
  First extends AnyBag,
  const Others extends AnyBag | readonly AnyBag[],
  const Prefixes extends readonly (string | undefined)[] = [],
>(
  bag: First,
  others: Others,
  options: { readonly prefixes?: Prefixes } = {},
): Bag<Settled<MergedByName<EachPrefixed<MembersOfEach<Listed<First, Others>>, Prefixes>>>> {
  checkOptions('cross', options, ['prefixes']);
  const bags = [bag, others].flat();
  const operands = prefixesOf(options.prefixes, bags.length).map(
    (name, index): Expression => ({ kind: 'named', name, operands: [bagNodeOf('cross', bags[index])] }),
  );
  return exprOf({ kind: 'bagCross', operands });
}

type Alike<Given> = Given extends Typed<infer T extends { bag: unknown }> ? Bag<T['bag'], T> : Bag<Columns>;
type Listed<First, Others> = Others extends readonly unknown[] ? [First, ...Others] : [First, Others];
type MembersOfEach<Bags> = { [Index in keyof Bags]: MembersOfBag<Bags[Index]> };

export function bagNodeOf(verb: string, bag: unknown): Expression {
  return isExpr(bag) ? nodeOf(bag) : refuse(`${verb}() takes a bag, such as g.rows or g.rows.bytes after a group.`);
}
