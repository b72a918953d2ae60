// A UDF's definition as the compiler sees it. There is no code here.
import type { Vector } from 'apache-arrow';
import type { UdfContext } from '../expressions/udf/udf.ts';
import type { ScalarKind } from '../schema/pig-type.ts';
import type { ValueOf } from './column-types.ts';
import type { Argument, ExprOf, Meeting, Operand } from './expr.ts';
import type { TypeOfText } from './schema-text-types.ts';

export type TypeTexts = readonly string[] | undefined;

interface Signature<Takes, Returns> {
  /** For messages and for `explain`. */
  readonly name?: string;
  /** The types that the arguments are cast to, as in `['chararray', 'int']`. Left out, they come as they are. */
  readonly parameters?: Takes;
  /** As in a schema: `'int'`, `'(x:double, y:double)'`, `'{(word:chararray)}'`. */
  readonly returns: Returns;
}

export interface RowUdf<Takes, Returns extends string> extends Signature<Takes, Returns> {
  /** To give a promise, it must be an async function, or have a `concurrency`. */
  readonly perRow: (this: UdfContext, ...values: ValuesOf<Takes>) => Given<Returns> | PromiseLike<Given<Returns>>;
  /** How many calls may be under way at once; 8 by default. The rows keep their order. */
  readonly concurrency?: number;
}

export interface BatchUdf<Takes, Returns extends string> extends Signature<Takes, Returns> {
  /** Gives as many values as each vector has. */
  readonly perBatch: (this: UdfContext, ...vectors: Vector[]) => Vector | ArrayLike<Given<Returns>>;
}

export interface AggregateUdf<Takes, State extends string, Returns extends string> extends Signature<Takes, Returns> {
  readonly state: State;
  /** The state of one tuple, from its members. A null is left out of the aggregate. */
  readonly initial: (this: UdfContext, ...members: ValuesOf<Takes>) => Given<State>;
  /** Merges one or more states, which are in their order. It may be called again with what it gave. */
  readonly intermediate: (this: UdfContext, states: Received<State>[]) => Given<State>;
  /** Where there is no state, as for an empty bag, this is not called and the result is null. */
  readonly final: (this: UdfContext, state: Received<State>) => Given<Returns>;
}

/** What `udf()` gives: a function that builds a call, for use in expressions. */
export type UserFunction<Takes, Returns extends string> = (
  ...operands: OperandsOf<Takes>
) => ExprOf<TypeOfResult<Returns>>;

type OperandsOf<Takes> = Takes extends readonly string[]
  ? { -readonly [Index in keyof Takes]: OperandOf<TypeOfText<Takes[Index] & string>> }
  : Argument[];

type OperandOf<T> = T extends ScalarKind
  ? Operand<T>
  : Meeting<'bytearray' | (T extends { bag: object } ? { bag: unknown } : { tuple: unknown } | { map: unknown })>;

/** A simple type may follow a name, as in `word:chararray`. */
type TypeOfResult<Text extends string> = Text extends `${string}:${infer Kind extends ScalarKind}`
  ? Kind
  : TypeOfText<Text>;

type Received<Text extends string> = ValueOf<TypeOfResult<Text>>;

type ValuesOf<Takes> = Takes extends readonly string[]
  ? { -readonly [Index in keyof Takes]: Received<Takes[Index] & string> | null }
  : // biome-ignore lint/suspicious/noExplicitAny: without declared parameters, the function's own annotations are trusted.
    any[];

type Given<Text extends string> = Accepted<TypeOfResult<Text>>;

/** More than a row holds: see columns/javascript/value-reader.ts. */
type Accepted<T> = ScalarKind extends T
  ? unknown
  :
      | null
      | undefined
      | (T extends { tuple: infer Members }
          ? AcceptedTuple<Members>
          : T extends { bag: infer Members }
            ? readonly (AcceptedTuple<Members> | Accepted<Members[keyof Members]>)[]
            : T extends { map: infer Entry }
              ? ReadonlyMap<string, Accepted<Entry>> | { readonly [key: string]: Accepted<Entry> }
              : ValueOf<T> | AlsoAccepted<T>);

type AcceptedTuple<Members> = { readonly [Name in keyof Members]?: Accepted<Members[Name]> } | readonly unknown[];

type AlsoAccepted<Kind> = Kind extends 'long' | 'biginteger' | 'bigdecimal'
  ? number | bigint
  : Kind extends 'bytearray'
    ? string
    : never;
