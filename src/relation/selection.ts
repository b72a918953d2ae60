// Names, ranges and callbacks, as the items that they stand for.
import { type Expression, fieldNode, type GenerateItem } from '../expressions/expression.ts';
import { isObjectLiteral, refuse } from './arguments.ts';
import { ColumnRange, referenceOf } from './column-range.ts';
import { isExpr, nodeOf } from './expr-node.ts';
import { isCallback, isRow, type Level, runCallback } from './fields.ts';
import { Flattened } from './flatten.ts';

/** `given` is a callback, a name, a range, or a list of names and ranges. */
export function itemsOf(verb: string, given: unknown, level: Level = 'row'): GenerateItem[] {
  const items = isCallback(given)
    ? runCallback(given, level, (result) => [result].flat().flatMap((item) => generated(verb, item)))
    : [given].flat().map((column) => ({ expression: picked(verb, column) }));
  return items.length > 0 ? items : refuse(`${verb} needs at least one column.`);
}

/** A key that was given a name keeps it, for the tuple that several keys make. */
export function keysOf(verb: string, given: unknown, level: Level = 'row'): Expression[] {
  return itemsOf(verb, given, level).map(({ expression, flatten, as }) => {
    if (flatten) refuse(`a key of ${verb} cannot be flattened. Flatten it in a foreach first.`);
    return as ? { kind: 'named', name: as[0].name, operands: [expression] } : expression;
  });
}

export function withoutName(key: Expression): Expression {
  return key.kind === 'named' ? key.operands[0] : key;
}

function picked(verb: string, column: unknown): Expression {
  if (column instanceof ColumnRange) return column.node;
  if (typeof column === 'string') return fieldNode(referenceOf(column));
  return refuse(`${verb} takes names of columns, or else one callback, as in (r) => ({ url: r.url }).`);
}

function generated(verb: string, item: unknown): GenerateItem[] {
  if (item instanceof Flattened) return [item.item];
  if (isObjectLiteral(item)) return Object.entries(item).map(([name, value]) => namedItem(name, value));
  if (isRow(item)) refuse('a row is not a column. For all of its columns, use columns().');
  if (!isExpr(item) && !(item instanceof ColumnRange)) {
    refuse(`the callback of ${verb} must give an object of columns, as in (r) => ({ url: r.url }), or expressions.`);
  }
  const expression = nodeOf(item);
  return [
    expression.kind === 'named'
      ? { expression: expression.operands[0], as: [{ name: expression.name }] }
      : { expression },
  ];
}

function namedItem(name: string, value: unknown): GenerateItem {
  if (value instanceof Flattened) {
    const [declared, ...others] = value.item.as ?? [];
    if (others.length > 0)
      refuse('a key names one column. Put a flatten of several in a list: (r) => [flatten(…), { n: … }].');
    return { ...value.item, as: [{ ...declared, name }] };
  }
  if (value instanceof ColumnRange) refuse('a range has no one name. Put it in a list: (r) => [columns(), { n: … }].');
  return { expression: isObjectLiteral(value) ? tupleOf(value) : nodeOf(value), as: [{ name }] };
}

function tupleOf(members: Readonly<Record<string, unknown>>): Expression {
  const operands = Object.entries(members).map(([name, value]): Expression => {
    const { expression, flatten } = namedItem(name, value);
    return flatten
      ? refuse('a member of a tuple cannot be flattened.')
      : { kind: 'named', name, operands: [expression] };
  });
  return operands.length > 0 ? { kind: 'tuple', operands } : refuse('a tuple needs at least one member.');
}
