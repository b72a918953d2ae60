import type { GenerateItem } from '../expressions/expression.ts';
import type { ScalarKind } from '../schema/pig-type.ts';
import { checkName, checkOptions, isObjectLiteral, refuse } from './arguments.ts';
import type { Columns, Prefixed } from './column-types.ts';
import { pigFieldsOf } from './declared-types.ts';
import type { Meeting, TypeOfOperand } from './expr.ts';
import { isExpr, nodeOf } from './expr-node.ts';

/** A tuple, a bag or a map, as the columns that it gives. */
export class Flattened<C = unknown> {
  /** Only for the type checker. */
  declare readonly flattened: C;
  /** @internal */
  readonly item: GenerateItem;

  /** @internal */
  constructor(item: GenerateItem) {
    this.item = item;
  }

  /** Names the columns, in order, and casts them. */
  as<const Declared extends Columns>(schema: Declared): Flattened<Declared>;
  /** Names the columns, in order. */
  as<const Names extends readonly [string, ...string[]]>(
    ...names: Names
  ): Flattened<Record<Names[number], Names['length'] extends 1 ? C[keyof C] : ScalarKind>>;
  as(...given: readonly unknown[]): Flattened {
    const [first] = given;
    const as = isObjectLiteral(first)
      ? pigFieldsOf(first as Columns)
      : given.map((name) => ({ name: checkName(name) }));
    return new Flattened({ ...this.item, as });
  }
}

type MembersOf<T> = [T] extends [{ tuple: infer Members } | { bag: infer Members }]
  ? Members
  : [T] extends [{ map: infer Entry }]
    ? { key: 'chararray'; value: Entry }
    : Columns;

/** A column for each field of a tuple or a bag, and a row for each tuple of a bag or entry of a map. */
export function flatten<
  Given extends Meeting<object | 'bytearray'>,
  const Prefix extends string | undefined = undefined,
>(
  nested: Given,
  options: { readonly prefix?: Prefix } = {},
): NoInfer<Flattened<Prefixed<MembersOf<TypeOfOperand<Given>>, Prefix>>> {
  if (!isExpr(nested)) refuse('flatten takes a tuple, a bag or a map, as in flatten(g.rows).');
  checkOptions('flatten', options, ['prefix']);
  const name = options.prefix === undefined ? undefined : checkName(options.prefix);
  return new Flattened({ expression: { kind: 'named', name, operands: [nodeOf(nested)] }, flatten: true });
}
