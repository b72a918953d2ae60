// The foreach steps that binding and optimizing put between the user's own.
import type { Schema } from 'apache-arrow';
import { type Expression, fieldNode, type GenerateItem } from '../expressions/expression.ts';
import { nameOf } from '../schema/arrow-fields.ts';
import { fieldAt, isUnknown } from '../schema/unknown-schema.ts';
import { type BoundNode, schemaOf } from './bound-plan.ts';

/** An item with this name or with none, whatever the expression is called. */
export function column(expression: Expression, name?: string): GenerateItem {
  return {
    expression: name === undefined ? { kind: 'named', name, operands: [expression] } : expression,
    as: [{ name }],
  };
}

/** Items that pass on the columns at some positions, by default all of a known schema. */
export function keptColumns(schema: Schema, positions: Iterable<number> = schema.fields.keys()): GenerateItem[] {
  return [...positions].map((position) => ({
    expression: fieldNode(position),
    as: [{ name: nameOf(fieldAt(schema, position)) }],
  }));
}

/** Whether an item's column is just the value of its expression. */
export function isPlain({ flatten, as }: GenerateItem): boolean {
  return !flatten && as?.[0].type === undefined;
}

/** A foreach, unless it would change nothing. */
export function project(input: BoundNode, items: readonly GenerateItem[]): BoundNode {
  return changesNothing(items, schemaOf(input)) ? input : { kind: 'foreach', inputs: [input], items };
}

export function changesNothing(items: readonly GenerateItem[], schema: Schema): boolean {
  if (isUnknown(schema)) {
    return items.length === 1 && items[0].expression.kind === 'range' && items[0].expression.from === 0;
  }
  return (
    items.length === schema.fields.length &&
    items.every((item, position) => {
      const { expression, as } = item;
      const [name, field] = [as?.[0].name, schema.fields[position]];
      const hasSameName = name === nameOf(field) && field.name === (name ?? `$${position}`);
      return isPlain(item) && expression.kind === 'field' && expression.reference === position && hasSameName;
    })
  );
}
