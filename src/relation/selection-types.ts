// The columns that names, ranges and callbacks stand for, as the compiler sees them. There is no code here.
import type { ColumnRange } from './column-range.ts';
import type { Columns, Constant, Settled, Without } from './column-types.ts';
import type { Fields, MayBeNamed, NameOf, Typed, TypeOfOperand } from './expr.ts';
import type { Flattened } from './flatten.ts';

export type ColumnName<C> = keyof C & string;
export type RangeOf<C> = ColumnRange<ColumnName<C>, ColumnName<C>>;
export type NameOrRange<C> = ColumnName<C> | RangeOf<C>;

/** Each key names a column. An object within it is a tuple. */
type NamedItems = { readonly [name: string]: Typed | Constant | Flattened | NamedItems };
type Item<C> = Typed | Flattened | RangeOf<C> | NamedItems;
/** What a callback gives where columns are wanted. */
export type Generated<C> = Item<C> | readonly [Item<C>] | readonly Item<C>[];

/** What rows are grouped or joined by. */
export type Keys<C> =
  NameOrRange<C> | readonly [NameOrRange<C>] | readonly NameOrRange<C>[] | ((row: Fields<C>) => Generated<C>);

/** The columns that some names, or the result of a callback, make of the columns `C`. */
export type Selected<C, Given> = Settled<
  [Given] extends [readonly (infer Each)[]]
    ? Pick<C, Extract<Each, keyof C>> & Intersection<ColumnsOfItem<C, Exclude<Each, string>, Columns>>
    : ColumnsOfItem<C, Given, { $0: TypeOfOperand<Given> }>
>;

type ColumnsOfItem<C, Given, Unnamed> =
  Given extends Typed<infer T>
    ? [NameOf<Given>] extends [never]
      ? MayBeNamed<Given> extends true
        ? Columns
        : Unnamed
      : Record<NameOf<Given>, T>
    : Given extends Flattened<infer Members>
      ? Members
      : Given extends ColumnRange<infer Bound, infer Excluded>
        ? InRange<Without<C, Excluded>, Bound>
        : ColumnsOfKeys<Given>;

type ColumnsOfKeys<Given> = {
  -readonly [Name in keyof Given as Name extends number ? `${Name}` : Name]: TypeOfItem<Given[Name]>;
};

type TypeOfItem<Given> = Given extends Typed | Constant
  ? TypeOfOperand<Given>
  : Given extends Flattened<infer Members>
    ? Members[keyof Members]
    : { tuple: ColumnsOfKeys<Given> };

/** The compiler does not know the order of columns, so any but the bounds may be within a range, or not. */
type InRange<C, Bound> = [Bound] extends [never]
  ? C
  : string extends keyof C
    ? C
    : Pick<C, Bound & keyof C> & Partial<Without<C, Bound>>;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
