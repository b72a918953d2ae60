// The engine joins and crosses two inputs that have schemas, so more become a chain and the others are wrapped.
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import type { GenerateItem } from '../../expressions/expression.ts';
import { resolveList } from '../../expressions/resolve/resolve-expression.ts';
import { requireDistinctNames } from '../../expressions/resolve/resolve-items.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { type BoundNode, schemaOf } from '../bound-plan.ts';
import type { NodeOf } from '../logical-plan.ts';
import { project } from '../projection.ts';
import { type BoundInput, labelsOf } from './input.ts';
import { alignKeys } from './keys.ts';
import { mergeKeys } from './merge-keys.ts';
import { originalItems, restored, type Widened, widen } from './widen.ts';

type Prefixes = readonly (string | undefined)[];

/** Pairs the chain so far with the input at `index`. */
type Link = (pair: [BoundNode, BoundNode], index: number, prefixes: Prefixes) => BoundNode;

export function bindJoin(node: NodeOf<'join'>, inputs: readonly BoundInput[]): BoundNode {
  const problem = problemWith(node, inputs);
  if (problem) throw new PigpipeError('INVALID_ARGUMENT', problem, { at: node.at });
  const { only } = node;
  const using = node.using === 'replicated' || node.using === 'merge' ? node.using : undefined;
  const keys = node.sides.map((side, index) => resolveList(side.keys, inputs[index].scope));
  const aligned = alignKeys(keys, inputs, node.at);
  const sides = aligned.map((expressions, index) => widen(inputs[index].node, expressions, true));
  const join: Link = (pair, index, prefixes) => ({
    kind: 'join',
    inputs: pair,
    // The first input's columns stay first, so its keys serve the whole chain.
    sides: [0, index].map((side, hand) => ({
      prefix: prefixes[hand],
      keys: sides[side].expressions,
      outer: node.sides[side].outer,
    })),
    using,
    only,
    ...labelsOf(node),
  });
  if (only) return restored(join([sides[0].node, sides[1].node], 1, []), sides[0]);

  const prefixes = node.sides.map(({ prefix }) => prefix);
  const columns = columnsOf(sides, prefixes);
  if (!node.mergesKeys) return project(chainOf(sides, prefixes, join), withDistinctNames(columns.flat(), node));
  const items = withDistinctNames(mergeKeys(node, { sides, keys, aligned }, columns), node);
  // Until the keys are merged, numbers keep their names apart.
  const numbers = sides.map((_, index) => String(index + 1));
  return project(chainOf(sides, numbers, join), items);
}

export function bindCross(node: NodeOf<'cross'>, inputs: readonly BoundInput[]): BoundNode {
  if (inputs.length < 2) throw new PigpipeError('INVALID_ARGUMENT', 'cross needs two inputs or more.', { at: node.at });
  const sides = inputs.map((input) => widen(input.node, [], true));
  const items = withDistinctNames(columnsOf(sides, node.prefixes).flat(), node);
  const cross: Link = (pair, _, prefixes) => ({ kind: 'cross', inputs: pair, prefixes, ...labelsOf(node) });
  return project(chainOf(sides, node.prefixes, cross), items);
}

function chainOf(sides: readonly Widened[], prefixes: Prefixes, link: Link): BoundNode {
  let chain = sides[0].node;
  for (let index = 1; index < sides.length; index++) {
    chain = link([chain, sides[index].node], index, [index === 1 ? prefixes[0] : undefined, prefixes[index]]);
  }
  return chain;
}

/** For each input, the items that take its own columns from the chain's. */
function columnsOf(sides: readonly Widened[], prefixes: Prefixes): GenerateItem[][] {
  let end = 0;
  return sides.map((side, index) => {
    const offset = end;
    end += schemaOf(side.node).fields.length;
    return originalItems(side, offset, prefixes[index]);
  });
}

function withDistinctNames(items: GenerateItem[], { kind, at }: NodeOf<'join' | 'cross'>): GenerateItem[] {
  const advice = `Rename or drop one before the ${kind}, or give each input a name of its own to put before its fields.`;
  requireDistinctNames(
    items.map(({ as }) => ({ name: as?.[0].name, at })),
    advice,
  );
  return items;
}

function problemWith({ sides, using, only }: NodeOf<'join'>, inputs: readonly BoundInput[]): string | undefined {
  const isOuter = sides.some(({ outer }) => outer);
  if (sides.length < 2) return 'join needs two inputs or more.';
  if (only && isOuter) return 'a semi or anti join cannot be an outer join too.';
  if (sides.length > 2 && (isOuter || only))
    return 'only an inner join takes more than two inputs. Join two at a time.';
  if (sides.length > 2 && using === 'skewed') return 'a skewed join takes two inputs. Join two at a time.';
  if (using === 'replicated' && sides[1].outer) {
    return "a replicated join cannot be right or full outer. Swap the inputs, or leave 'replicated' out.";
  }
  if (using === 'bloom' && sides.every(({ outer }) => outer)) return 'a bloom join cannot be full outer.';
  const padded = inputs.findIndex(({ scope }, side) => sides[1 - side]?.outer && isUnknown(scope.schema));
  if (padded < 0) return undefined;
  return `the ${['left', 'right'][padded]} input of this outer join needs a schema, which says how many nulls stand for a missing row.`;
}
