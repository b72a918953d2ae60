// Each row is repeated for every grouping that it belongs to, with nulls for the dimensions left out, and grouped.
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { type Expression, fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import { columnOf } from '../../expressions/resolve/column-of.ts';
import { resolveList } from '../../expressions/resolve/resolve-expression.ts';
import { requireDistinctNames } from '../../expressions/resolve/resolve-items.ts';
import type { Scope } from '../../expressions/resolve/scope.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { fieldAt, ifKnown } from '../../schema/unknown-schema.ts';
import { type BoundNode, schemaOf } from '../bound-plan.ts';
import type { Grouping, NodeOf } from '../logical-plan.ts';
import { column, keptColumns, project } from '../projection.ts';
import { generate } from './foreach.ts';
import { asOneKey } from './group.ts';
import { type BoundInput, labelsOf } from './input.ts';
import { keyField } from './keys.ts';

export function bindCube(node: NodeOf<'cube'>, input: BoundInput): BoundNode {
  const { bagName, at } = node;
  const rollups = node.groupings.flatMap((grouping) => rollupsOf(grouping, input.scope));
  if (rollups.length === 0) throw new PigpipeError('INVALID_ARGUMENT', 'a cube needs at least one dimension.', { at });
  requireDistinctNames(
    ['group', bagName].map((name) => ({ name, at })),
    'Give the bag another name.',
  );
  const columns = dimensionsFirst(rollups.flat(), input.scope);
  const repeated = generate(input, [...columns, ...rollups.map(({ length }) => depthsUpTo(length))]);

  const items = keptColumns(schemaOf(repeated), columns.keys());
  const depths = rollups.flatMap((rollup, index) => rollup.map((_, rank) => ({ at: columns.length + index, rank })));
  for (const [position, depth] of depths.entries()) {
    const isKept: Expression = { kind: 'comparison', operator: '>', operands: [fieldNode(depth.at), int(depth.rank)] };
    const field = fieldAt(schemaOf(repeated), position);
    const operands: Expression[] = [isKept, fieldNode(position), { kind: 'constant', field, encoded: null }];
    items[position] = { ...items[position], expression: { kind: 'conditional', operands } };
  }
  const key = asOneKey(depths.map((_, position) => fieldNode(position)));
  return { kind: 'group', inputs: [project(repeated, items)], sides: [{ bagName, key }], ...labelsOf(node) };
}

/** A cube is the product of a rollup for each of its dimensions. */
function rollupsOf({ kind, dimensions }: Grouping, scope: Scope): Expression[][] {
  const resolved = resolveList(dimensions, scope);
  const open = resolved.find((dimension) => dimension.kind === 'range');
  if (open) {
    const message = 'without a schema, a range of dimensions needs an end.';
    throw new PigpipeError('INVALID_ARGUMENT', message, { at: open.at });
  }
  if (resolved.length === 0) return [];
  return kind === 'rollup' ? [resolved] : resolved.map((dimension) => [dimension]);
}

/** The tuples of the bag: the dimensions, and then the other columns that the schema has. */
function dimensionsFirst(dimensions: readonly Expression[], scope: Scope): GenerateItem[] {
  const others = new Set(ifKnown(scope.schema)?.fields.keys());
  const seen = new Set<number>();
  const items = dimensions.map((dimension) => {
    const { name } = columnOf(dimension, scope);
    const position = columnItself(dimension, scope);
    if (position !== undefined) {
      if (seen.has(position)) {
        throw new PigpipeError('BAD_NAME', `${quote(name ?? `$${position}`)} is a dimension twice.`, {
          at: dimension.at,
        });
      }
      seen.add(position);
      others.delete(position);
    }
    return { ...column(orUnknown(dimension, scope), name), at: dimension.at };
  });
  const columns = [...items, ...keptColumns(scope.schema, others)];
  requireDistinctNames(
    columns.map(({ as, at }) => ({ name: as?.[0].name, at })),
    'Give the dimension a name of its own.',
  );
  return columns;
}

/** The position of a dimension that is a column under its own name. */
function columnItself(dimension: Expression, scope: Scope): number | undefined {
  const value = dimension.kind === 'named' ? dimension.operands[0] : dimension;
  const isItself = value.kind === 'field' && columnOf(value, scope).name === columnOf(dimension, scope).name;
  return isItself ? Number(value.reference) : undefined;
}

/** As in Pig, a null text becomes a word, which tells it from the null of a total. */
function orUnknown(dimension: Expression, scope: Scope): Expression {
  const type = kindOf(keyField(dimension, scope));
  if (type !== 'chararray' && type !== 'bytearray') return dimension;
  const isNull: Expression = { kind: 'isNull', operands: [dimension] };
  return { kind: 'conditional', operands: [isNull, { kind: 'literal', type, text: 'unknown' }, dimension] };
}

/** Gives a row for each number of a rollup's dimensions that may be kept, from all of them down to none. */
function depthsUpTo(count: number): GenerateItem {
  const operands = Array.from(
    { length: count + 1 },
    (_, dropped): Expression => ({ kind: 'tuple', operands: [int(count - dropped)] }),
  );
  return { expression: { kind: 'bag', operands }, flatten: true };
}

function int(value: number): Expression {
  return { kind: 'literal', type: 'int', text: String(value) };
}
