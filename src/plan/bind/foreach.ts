import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import { withDefinitions } from '../../expressions/resolve/definitions.ts';
import { namesOfItem, requireDistinctNames, resolveItems } from '../../expressions/resolve/resolve-items.ts';
import type { Scope } from '../../expressions/resolve/scope.ts';
import { findField } from '../../schema/find-field.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import type { BoundNode } from '../bound-plan.ts';
import type { NodeOf } from '../logical-plan.ts';
import { keptColumns, project } from '../projection.ts';
import type { BoundInput } from './input.ts';
import { widen } from './widen.ts';

export function bindForeach(node: NodeOf<'foreach'>, input: BoundInput): BoundNode {
  const items = resolveItems(node.items, withDefinitions(input.scope, node.definitions));
  if (items.length > 0) return generate(input, items);
  throw new PigpipeError('INVALID_ARGUMENT', 'this leaves no column. Keep at least one.', { at: node.at });
}

export function bindExtend(node: NodeOf<'extend'>, input: BoundInput): BoundNode {
  return generate(input, extendedItems(node, input.scope));
}

/** Every column of an extend, resolved. */
export function extendedItems(node: NodeOf<'extend'>, scope: Scope): GenerateItem[] {
  const added = resolveItems(node.items, scope);
  const items = resolveItems([{ expression: { kind: 'range' } }], scope);
  const positions = new Map(items.map(({ as }, position) => [as?.[0].name, position]));
  for (const item of added) {
    const name = item.flatten ? undefined : item.as?.[0].name;
    if (isUnknown(scope.schema) && name !== undefined) {
      const message = `cannot add ${quote(name)} to rows that have no schema, since they may have any width. Give them one.`;
      throw new PigpipeError('UNSUPPORTED', message, { at: item.at });
    }
    items[(name === undefined ? undefined : positions.get(name)) ?? items.length] = item;
  }
  requireDistinctNames(items.flatMap((item) => namesOfItem(item, scope).map((name) => ({ name, at: item.at }))));
  return items;
}

export function bindRename({ names, at }: NodeOf<'rename'>, { node, scope: { schema } }: BoundInput): BoundNode {
  if (isUnknown(schema)) {
    const message = 'cannot rename the fields of rows that have no schema. Give them one, or name them in a foreach.';
    throw new PigpipeError('UNSUPPORTED', message, { at });
  }
  const items = keptColumns(schema);
  const renamed = new Set<number>();
  for (const [from, name] of names) {
    const position = findField(schema, from, at);
    if (renamed.has(position)) {
      throw new PigpipeError('BAD_NAME', `${quote(schema.fields[position].name)} is renamed twice.`, { at });
    }
    renamed.add(position);
    items[position] = { expression: fieldNode(position), as: [{ name }] };
  }
  requireDistinctNames(items.map(({ as }) => ({ name: as?.[0].name, at })));
  return project(node, items);
}

export function generate(input: BoundInput, items: readonly GenerateItem[]): BoundNode {
  const { node, expressions } = widen(
    input.node,
    items.map(({ expression }) => expression),
  );
  return project(
    node,
    items.map((item, index) => ({ ...item, expression: expressions[index] })),
  );
}
