import type { Expression, GenerateItem } from '../../expressions/expression.ts';
import { mapFields } from '../../expressions/traverse.ts';
import { nameOf } from '../../schema/arrow-fields.ts';
import { fieldAt, isUnknown } from '../../schema/unknown-schema.ts';
import { schemaOf } from '../bound-plan.ts';
import type { NodeOf } from '../logical-plan.ts';
import { column } from '../projection.ts';
import type { Widened } from './widen.ts';

interface JoinKeys {
  readonly sides: readonly Widened[];
  /** Each side's keys as they were written, and as they are compared. */
  readonly keys: readonly (readonly Expression[])[];
  readonly aligned: readonly (readonly Expression[])[];
}

/** The columns of a join, with a key that is a column of the same name on every side only where the first has it. */
export function mergeKeys(
  join: NodeOf<'join'>,
  { sides, keys, aligned }: JoinKeys,
  columns: readonly (readonly GenerateItem[])[],
): GenerateItem[] {
  const items: (GenerateItem | undefined)[][] = columns.map((side) => [...side]);
  if (sides.some(({ original }) => isUnknown(original))) return columns.flat();
  for (const index of keys[0].keys()) {
    const positions = keys.map((side) => positionOf(side[index]));
    const [name, ...others] = positions.map((position, side) =>
      position === undefined ? undefined : nameOf(fieldAt(sides[side].original, position)),
    );
    if (name === undefined || others.some((other) => other !== name)) continue;
    for (const [side, position] of positions.entries()) items[side][Number(position)] = undefined;

    const offset = schemaOf(sides[0].node).fields.length;
    const left = aligned[0][index];
    const right = mapFields(aligned[1][index], ({ reference }) => offset + Number(reference));
    const either: Expression = { kind: 'conditional', operands: [{ kind: 'isNull', operands: [left] }, right, left] };
    items[0][Number(positions[0])] = column(join.sides[1].outer ? either : keys[0][index], name);
  }
  return items.flat().filter((item) => item !== undefined);
}

function positionOf(key: Expression): number | undefined {
  return key.kind === 'field' ? Number(key.reference) : undefined;
}
