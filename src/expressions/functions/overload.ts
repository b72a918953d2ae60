// One way to call a function, and the code behind it.
import type { Field } from 'apache-arrow';
import type { Column } from '../../columns/column.ts';
import type { Datum } from '../../columns/datum.ts';
import type { Kind } from '../../schema/pig-type.ts';
import type { Evaluator } from '../evaluator.ts';
import type { ExpressionOf } from '../expression.ts';
import type { Signature } from './declaration.ts';

/** What a function throws to end the run. The message follows the function's name. */
export class BadArgument extends Error {}

/** What a function throws to give a null and a warning. */
export class NoResult extends Error {}

type Parameter = Kind | 'any';

interface ValueByKind {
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
  tuple: Datum[];
  bag: Datum[][];
  map: Map<string, Datum>;
  any: NonNullable<Datum>;
}

type Values<Parameters extends readonly Parameter[]> = {
  -readonly [Position in keyof Parameters]: ValueByKind[Parameters[Position]];
};

/** It is never called with a null: the result is then null. */
type Compute<Parameters extends readonly Parameter[], Rest extends Parameter, Result extends Parameter> = (
  ...values: [...Values<Parameters>, ...ValueByKind[Rest][]]
) => ValueByKind[Result] | null;

/** `prepare` runs once for each place that calls the function: there it can read settings and keep state. */
type Code<OfValues> = OfValues | { prepare(site: CallSite): OfValues } | { readonly columns: ColumnFunction };

/** What is known of a call before any row is seen. */
export interface CallSite {
  readonly call: ExpressionOf<'call'>;
  /** They have been cast to the parameters' types. */
  readonly operands: readonly Evaluator[];
  /** The values of the operands that are the same in every row. */
  readonly constants: readonly (Datum | undefined)[];
}

/** Computes a whole column from the operands' buffers. It sees unwanted rows too, so it must never fail. */
export type ColumnFunction<Result = Column> = (columns: readonly Column[], site: CallSite) => Result;

export interface OverloadOptions {
  /** The layout of the result, where its kind does not tell all. */
  readonly field?: Field | ((site: CallSite) => Field);
  /** The name that Pig gives to the result. */
  readonly name?: (site: CallSite) => string | undefined;
  /** Whether a bytearray parameter takes a dynamic value as it is, and not as its text. */
  readonly keepsDynamic?: boolean;
  /** A faster way for the columns that it does not decline. */
  readonly shortcut?: ColumnFunction<Column | undefined>;
}

export interface Overload extends Signature {
  readonly options: OverloadOptions;
  /** The types that the operands are cast to, if not those of `parameters`. */
  readonly castsTo?: readonly Parameter[];
  readonly code: Code<(...values: Datum[]) => Datum>;
}

export type OverloadOf<Parameters, Result, Rest = never> = Overload & {
  readonly parameters: Parameters;
  readonly result: Result;
} & ([Rest] extends [never] ? unknown : { readonly rest: Rest });

export function overload<
  const Parameters extends readonly Parameter[],
  Result extends Parameter,
  Rest extends Parameter = never,
>(
  parameters: Parameters,
  result: Result,
  code: Code<NoInfer<Compute<Parameters, Rest, Result>>>,
  { rest, ...options }: OverloadOptions & { readonly rest?: Rest } = {},
): NoInfer<OverloadOf<Parameters, Result, Rest>> {
  return { parameters, rest, result, options, code } as OverloadOf<Parameters, Result, Rest>;
}

/** Settles which of several overloads takes bytearrays, where that would be ambiguous. */
export function forUntyped<const Parameters extends readonly Parameter[], Result>(
  parameters: Parameters,
  typed: Overload & { readonly result: Result },
): NoInfer<OverloadOf<Parameters, Result>> {
  return { ...typed, parameters, castsTo: typed.parameters };
}
