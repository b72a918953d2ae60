// What the compiler knows of a relation. There is no code here.
import type { Value } from '../columns/datum.ts';
import type { NumericKind, ScalarKind } from '../schema/pig-type.ts';

/** The type of each column, by name. As a value, this is a schema object. */
export type Columns = { readonly [name: string]: ColumnType };

/** A type that could be any simple one stands for a type that the compiler does not know. */
export type ColumnType =
  | ScalarKind
  | { readonly tuple: Columns; readonly bag?: never; readonly map?: never }
  | { readonly bag: Columns; readonly tuple?: never; readonly map?: never }
  | { readonly map: ColumnType; readonly tuple?: never; readonly bag?: never };

/** Works out every column now. Left for later, a long chain of steps would be unwound all at once, too deeply. */
export type Settled<C> = { -readonly [Name in keyof C]: C[Name] } extends infer Flat extends Columns ? Flat : never;

interface JavaScriptValues<Long = bigint> {
  boolean: boolean;
  int: number;
  long: Long;
  float: number;
  double: number;
  biginteger: bigint;
  bigdecimal: string;
  chararray: string;
  bytearray: Uint8Array;
  datetime: Date;
}

export type Row<C extends Columns, Long = bigint> = {
  -readonly [Name in keyof C]: ValueOf<NonNullable<C[Name]>, Long> | null;
};

/** What a row holds for a column of some type, unless it is null. */
export type ValueOf<T, Long = bigint> = ScalarKind extends T
  ? NonNullable<Value>
  : T extends ScalarKind
    ? JavaScriptValues<Long>[T]
    : T extends { tuple: infer Members extends Columns }
      ? Row<Members, Long>
      : T extends { bag: infer Members extends Columns }
        ? T extends PlainList<infer Item>
          ? (ValueOf<Item, Long> | null)[]
          : Row<Members, Long>[]
        : T extends { map: infer Entry }
          ? Map<string, ValueOf<Entry, Long> | null>
          : never;

/** An array of plain values. Expressions see a bag of `item`, but a row holds it as it came. */
export type PlainList<Item> = { bag: { item: Item }; isPlainList: true };

/** The columns that are inferred from objects of some type. The condition keeps this name out of users' declarations. */
export type ColumnsOfObject<Item> = [Item] extends [unknown]
  ? { [Name in keyof Item & string]: TypeOfValue<NonNullable<Item[Name]>> }
  : never;

type TypeOfValue<V> = unknown extends V
  ? ScalarKind
  : V extends number
    ? 'int' | 'double'
    : V extends Constant
      ? KindOfConstant<V>
      : V extends Uint8Array
        ? 'bytearray'
        : V extends ReadonlyMap<string, infer Entry>
          ? { map: TypeOfValue<NonNullable<Entry>> }
          : V extends readonly (infer Element)[]
            ? NonNullable<Element> extends Value | readonly unknown[] | ReadonlyMap<string, unknown>
              ? PlainList<TypeOfValue<NonNullable<Element>>>
              : { bag: ColumnsOfObject<NonNullable<Element>> }
            : keyof V extends never
              ? ScalarKind
              : { tuple: ColumnsOfObject<V> };

/** A constant, as JavaScript writes it. */
export type Constant = Exclude<Value, Uint8Array>;

/** The constants that can meet a value of this kind. */
export type ConstantFor<Kind> = Kind extends NumericKind
  ? number | bigint
  : Kind extends 'bytearray'
    ? NonNullable<Constant>
    : Kind extends ScalarKind
      ? JavaScriptValues[Kind]
      : never;

/** The kinds that can meet this one. */
export type Compatible<Kind> =
  'bytearray' | (Kind extends NumericKind ? NumericKind : Kind extends 'bytearray' ? ScalarKind : Kind);

/** A whole number is an int, or a long if it must be; any other number is a double. */
export type KindOfConstant<C> = C extends number
  ? number extends C
    ? 'int' | 'long' | 'double'
    : `${C}` extends `${bigint}`
      ? `${C}` extends `${infer _1}${infer _2}${infer _3}${infer _4}${infer _5}${infer _6}${infer _7}${infer _8}${infer _9}${infer _10}${string}`
        ? 'int' | 'long' | 'double'
        : 'int'
      : 'double'
  : C extends bigint
    ? 'long'
    : C extends string
      ? 'chararray'
      : C extends boolean
        ? 'boolean'
        : C extends Date
          ? 'datetime'
          : 'bytearray';

interface Narrower {
  int: never;
  long: 'int';
  float: 'int' | 'long';
  double: 'int' | 'long' | 'float';
  biginteger: 'int' | 'long' | 'float' | 'double';
  bigdecimal: NumericKind;
}

/** The kind in which two kinds meet, as `commonKind` finds it at run time. */
export type Common<Left, Right> = Left extends 'bytearray'
  ? Right
  : Right extends NumericKind
    ? Left extends Narrower[Right]
      ? Right
      : Left
    : Left;

/** The same, for types that the compiler may not know. */
export type Merged<Left, Right> = ScalarKind extends Left ? ScalarKind : Common<Left, Right>;

/** The names that the compiler knows, even where any other may be there too. */
export type KnownNames<C> = keyof { [Name in keyof C as string extends Name ? never : Name]: never };
export type Without<C, Names> = { [Name in keyof C as Name extends Names ? never : Name]: C[Name] };

export type Prefixed<C, Prefix> = [Prefix] extends [string]
  ? string extends Prefix | keyof C
    ? Columns
    : { [Name in keyof C as `${Prefix}::${Name & string}`]: C[Name] }
  : C;

/** The columns of several inputs, where those of one name become one. */
export type MergedByName<Inputs, Found = unknown> = Inputs extends readonly [infer Next, ...infer Rest]
  ? MergedByName<Rest, Widened<Found, Next> & Without<Next, KnownNames<Found>>>
  : Inputs extends readonly []
    ? Found
    : Found & Columns;

type Widened<C, Other, Shared = KnownNames<Other>> = {
  [Name in keyof C]: Name extends Shared & keyof Other ? Merged<C[Name], Other[Name]> : C[Name];
};
