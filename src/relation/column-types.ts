// What the compiler knows of a relation. There is no code here.
import type { Value } from '../columns/datum.ts';
import type { NumericKind, ScalarKind } from '../schema/pig-type.ts';

/** The Pig type of each column, by name. */
export type Columns = { readonly [name: string]: ScalarKind };

interface JavaScriptValues {
  boolean: boolean;
  int: number;
  long: bigint;
  float: number;
  double: number;
  biginteger: bigint;
  bigdecimal: string;
  chararray: string;
  bytearray: Uint8Array;
  datetime: Date;
}

export type Row<C extends Columns> = { -readonly [Name in keyof C]: JavaScriptValues[C[Name]] | null };

/** The columns that a schema's text declares. If the compiler cannot see the text, any name goes. */
export type ColumnsOf<Text extends string> = string extends Text
  ? Columns
  : Trim<Text> extends `(${infer Inner})`
    ? ColumnsOf<Inner>
    : { [Field in SplitFields<Text> as NameOf<Field>]: KindOf<Field> };

type SplitFields<Text, Found extends string = never> = Text extends `${infer Field},${infer Rest}`
  ? SplitFields<Rest, Found | Field>
  : Found | (Text & string);
type NameOf<Field extends string> = Trim<Field extends `${infer Name}:${string}` ? Name : Field>;
type KindOf<Field extends string> = Field extends `${string}:${infer Kind}`
  ? Lowercase<Trim<Kind>> extends infer Known extends ScalarKind
    ? Known
    : ScalarKind
  : 'bytearray';
type Space = ' ' | '\n' | '\r' | '\t';
type Trim<Text extends string> = Text extends `${Space}${infer Rest}` | `${infer Rest}${Space}` ? Trim<Rest> : Text;

/** A constant, as JavaScript writes it. */
export type Constant = Exclude<Value, Uint8Array>;

/** The constants that can meet a value of this kind. */
export type ConstantFor<Kind extends ScalarKind> = Kind extends NumericKind
  ? number | bigint
  : Kind extends 'bytearray'
    ? NonNullable<Constant>
    : JavaScriptValues[Kind];

/** The kinds that can meet this one. */
export type Compatible<Kind extends ScalarKind> =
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
export type Common<Left extends ScalarKind, Right extends ScalarKind> = Left extends 'bytearray'
  ? Right
  : Right extends NumericKind
    ? Left extends Narrower[Right]
      ? Right
      : Left
    : Left;
