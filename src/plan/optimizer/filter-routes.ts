// For each kind of step: how a condition on its output reads on its inputs, if it may be tested there instead.
import type { Expression } from '../../expressions/expression.ts';
import { mapFields, positionsRead, rewrite } from '../../expressions/traverse.ts';
import { nameOf } from '../../schema/arrow-fields.ts';
import { fieldAt, isUnknown } from '../../schema/unknown-schema.ts';
import { type BoundNode, schemaOf } from '../bound-plan.ts';
import { isPlain } from '../projection.ts';
import { itemsByColumn } from './items-by-column.ts';
import { hasVolatile, isHarmless } from './movable.ts';

/** Gives a condition for each input that is to test it, or undefined if the condition must stay. */
export type Route = (condition: Expression) => readonly (Expression | undefined)[] | undefined;

type NodeOf<Kind> = Extract<BoundNode, { kind: Kind }>;

const CLOSED: Route = () => undefined;

export function routeThrough(node: BoundNode): Route {
  if (node.kind === 'filter') return (condition) => [condition];
  if (hasVolatile(node)) return CLOSED;
  const toAll: Route = (condition) => node.inputs.map(() => condition);
  switch (node.kind) {
    case 'union':
      return toAll;
    case 'order':
      return node.limit ? CLOSED : toAll;
    case 'distinct':
      return ifHarmless(node, toAll);
    case 'foreach':
      if (isUnknown(schemaOf(node))) return CLOSED;
      return node.items.some(({ flatten }) => flatten) ? ifHarmless(node, throughForeach(node)) : throughForeach(node);
    // A promised order is checked on the rows that arrive, so all of them must.
    case 'group':
      return node.using ? CLOSED : ifHarmless(node, throughKeys(node));
    case 'join':
      return node.using === 'merge' ? CLOSED : ifHarmless(node, toOneSide(node));
    case 'cross':
      return ifHarmless(node, toOneSide(node));
    default:
      return CLOSED;
  }
}

/** For a step before which the condition meets rows that it would not have met, or meets them more or less often. */
function ifHarmless(node: BoundNode, route: Route): Route {
  return (condition) => (isHarmless(condition, schemaOf(node)) ? route(condition) : undefined);
}

function throughForeach(node: NodeOf<'foreach'>): Route {
  const input = schemaOf(node.inputs[0]);
  const items = itemsByColumn(node.items, input);
  const isRepeatable = (position: number): boolean => {
    const { expression } = items[position];
    return isPlain(items[position]) && isCheap(expression) && isHarmless(expression, input);
  };
  return (condition) =>
    positionsRead([condition]).every(isRepeatable)
      ? [substitute(condition, node, (position) => items[position].expression)]
      : undefined;
}

function throughKeys(node: NodeOf<'group'>): Route {
  const keysAreRepeatable = node.sides.every(({ key }, side) => {
    const parts = key.kind === 'tuple' ? key.operands : [key];
    return parts.every(isCheap) && isHarmless(key, schemaOf(node.inputs[side]));
  });
  return (condition) =>
    keysAreRepeatable && positionsRead([condition]).every((position) => position === 0)
      ? node.sides.map(({ key }) => substitute(condition, node, () => key))
      : undefined;
}

/** Not to a side whose missing rows become nulls: there, a row that is dropped early would come back as nulls. */
function toOneSide(node: NodeOf<'join' | 'cross'>): Route {
  const leftWidth = schemaOf(node.inputs[0]).fields.length;
  const isPadded = (side: number): boolean => node.kind === 'join' && node.sides[1 - side].outer === true;
  return (condition) => {
    const read = positionsRead([condition]);
    if (read.every((position) => position < leftWidth)) return isPadded(0) ? undefined : [condition, undefined];
    if (read[0] < leftWidth || isPadded(1)) return undefined;
    return [undefined, mapFields(condition, ({ reference }) => Number(reference) - leftWidth)];
  };
}

/** A value that is only fetched, or widened. A scalar is not: a condition must never take one into a scan. */
function isCheap(expression: Expression): boolean {
  if (!('operands' in expression)) return ['field', 'literal', 'constant'].includes(expression.kind);
  return ['named', 'member', 'coerce'].includes(expression.kind) && isCheap(expression.operands[0]);
}

/** Puts what a step computes in place of its columns. They keep their names, which warnings and some functions use. */
function substitute(condition: Expression, node: BoundNode, valueAt: (position: number) => Expression): Expression {
  const withName = (name: string | undefined, position: number): Expression => {
    const value = valueAt(position);
    return { kind: 'named', name, operands: value.kind === 'named' ? value.operands : [value] };
  };
  return rewrite(condition, (part, depth) => {
    const field = part.kind === 'named' ? part.operands[0] : part;
    if (depth !== 0 || field.kind !== 'field') return undefined;
    const position = Number(field.reference);
    return withName(part.kind === 'named' ? part.name : nameOf(fieldAt(schemaOf(node), position)), position);
  });
}
