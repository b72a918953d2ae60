// The words for the steps that logical and bound plans have in common.
import type { Expression } from '../../expressions/expression.ts';
import { objectSource } from '../../sources/objects/object-source.ts';
import type { BoundNode } from '../bound-plan.ts';
import type { FormatReference } from '../formats/format-reference.ts';
import { targetOf } from '../live.ts';
import type { PlanNode } from '../logical-plan.ts';
import { type Names, showExpression, showItems, showKeys, showList, showText } from './show-expression.ts';

export interface ShownInput {
  readonly label: string;
  readonly names: Names;
}

type OwnKind = 'load' | 'extend' | 'rename' | 'cube' | 'await' | 'aggregate';
type CommonNode = Exclude<PlanNode | BoundNode, { kind: OwnKind }>;

export function showStep(node: CommonNode, inputs: readonly ShownInput[]): string {
  const [{ label, names }] = inputs;
  const start = `${node.kind} ${label}`;
  const show = (expression: Expression): string => showExpression(expression, names);
  switch (node.kind) {
    case 'filter':
    case 'assert':
      return `${start} by ${show(node.condition)}`;
    case 'foreach':
      return `${start} generate ${showItems(node.items, names)}`;
    case 'limit':
      return `${start} to ${show(node.count)}`;
    case 'sample':
      return words(`${start} at ${show(node.rate)}`, node.seed !== undefined && `with seed ${node.seed}`);
    case 'order':
      return `${start} by ${showKeys(node.keys, names)}${'limit' in node && node.limit ? `, keeping the first ${show(node.limit)}` : ''}`;
    case 'rank':
      return words(
        start,
        node.keys.length > 0 && `by ${showKeys(node.keys, names)}`,
        node.dense && 'dense',
        `as ${node.name}`,
      );
    case 'group': {
      const sides = node.sides.map((side, index) => {
        const keys = 'key' in side ? [side.key] : side.keys;
        return words(
          keys === 'all' ? `${inputs[index].label} all` : showSide(inputs[index], keys),
          side.inner && 'inner',
        );
      });
      return words('group', sides.join(', '), showUsing(node));
    }
    case 'join': {
      const sides = node.sides.map(({ keys }, index) => showSide(inputs[index], keys));
      const [left, right] = node.sides.map(({ outer }) => outer);
      const outer = left && right ? 'full' : (left && 'left') || (right && 'right');
      const only = node.only && (node.only === 'matched' ? 'semi' : 'anti');
      return words(only ?? outer, 'join', sides.join(', '), showUsing(node));
    }
    case 'distinct':
    case 'cross':
    case 'union':
      return words(
        node.kind,
        inputs.map((input) => input.label).join(', '),
        'byName' in node && node.byName && 'by name',
      );
    case 'stream':
      return `${start} through ${showText(node.command)}`;
    case 'transform':
      return `stream ${label} through a Transform of ${node.as}`;
  }
}

export function showLoad(location: string, format: FormatReference<unknown> | undefined): string {
  if (format?.kind === 'live' && targetOf(format) === objectSource) return 'load rows from JavaScript';
  return words('load', location, format && `using ${format.kind === 'named' ? format.name : 'a source object'}`);
}

export function showUsing({ using }: { readonly using?: string }): string | undefined {
  return using && `using ${showText(using)}`;
}

export function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

function showSide({ label, names }: ShownInput, keys: readonly Expression[]): string {
  return `${label} by ${keys.length === 1 ? showList(keys, names) : `(${showList(keys, names)})`}`;
}
