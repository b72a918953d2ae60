// The compiler's own reading of a schema's text. There is no code here.
import type { ScalarKind } from '../schema/pig-type.ts';
import type { Columns, PlainList } from './column-types.ts';

/** The columns that a schema's text declares. If the compiler cannot see the text, any name goes. */
export type ColumnsOf<Text extends string> = string extends Text
  ? Columns
  : Trim<Text> extends `(${infer Inner})`
    ? ColumnsOf<Inner>
    : Trim<Text> extends ''
      ? Columns
      : { [Field in NameAndType<SplitFields<Text>> as Unquoted<Field[0]>]: TypeOfText<Field[1]> };

export type TypeOfText<Text extends string> =
  Lowercase<Trim<Text>> extends infer Kind extends ScalarKind
    ? Kind
    : Trim<Text> extends `${string}[${infer Entry}]`
      ? { map: TypeOfText<Entry> }
      : Trim<Text> extends `${string}{${infer Element}}`
        ? BagOfText<Trim<Element>>
        : Trim<Text> extends `${string}(${infer Members})`
          ? { tuple: ColumnsOf<Members> }
          : ScalarKind;

type BagOfText<Element extends string> = Element extends `${string}(${infer Members})`
  ? { bag: ColumnsOf<Members> }
  : Element extends '' | `${string}:`
    ? { bag: Columns }
    : PlainList<TypeOfText<Element>>;

/** A comma within a nested type is always within parentheses. */
type SplitFields<
  Text extends string,
  Start extends string = '',
  Found extends string = never,
> = Text extends `${infer Piece},${infer Rest}`
  ? IsBalanced<`${Start}${Piece}`> extends true
    ? SplitFields<Rest, '', Found | `${Start}${Piece}`>
    : SplitFields<Rest, `${Start}${Piece},`, Found>
  : Found | `${Start}${Text}`;

type IsBalanced<Opening, Closing = Opening> = Opening extends `${string}(${infer AfterOpening}`
  ? Closing extends `${string})${infer AfterClosing}`
    ? IsBalanced<AfterOpening, AfterClosing>
    : false
  : true;

type NameAndType<Field extends string, Prefix extends string = ''> = Field extends `${infer Name}:${infer Rest}`
  ? Rest extends `:${infer Tail}`
    ? NameAndType<Tail, `${Prefix}${Name}::`>
    : [Trim<`${Prefix}${Name}`>, Rest]
  : [Trim<`${Prefix}${Field}`>, 'bytearray'];

type Unquoted<Name extends string> = Name extends `"${infer Inner}"` ? Inner : Name;

type Space = ' ' | '\n' | '\r' | '\t';
type Trim<Text extends string> = Text extends `${Space}${infer Rest}` | `${infer Rest}${Space}` ? Trim<Rest> : Text;
