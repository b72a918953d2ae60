import type { Field } from 'apache-arrow';
import type { Kind } from '../../schema/pig-type.ts';
import type { Evaluator } from '../evaluator.ts';
import type { Expression, ExpressionOf } from '../expression.ts';

/** One way to call a function. The builder's types and the manual are made from these. */
export interface Signature {
  readonly parameters: readonly (Kind | 'any')[];
  /** The kind of any further arguments. */
  readonly rest?: Kind | 'any';
  readonly result: Kind | 'any';
}

export interface BuiltIn<Signatures extends readonly Signature[] = readonly Signature[]> {
  /** One sentence for the manual. */
  readonly summary: string;
  readonly signatures: Signatures;
  /** Whether two calls with the same arguments may differ, so that none may be folded, moved or repeated. */
  readonly isVolatile?: boolean;
  /** Checks the operands' types, and gives the means to evaluate the call. */
  compile(operands: readonly Evaluator[], call: ExpressionOf<'call'>): Evaluator;
  /** For an aggregate of one bag: how to compute it without the bag, if that can be done. */
  algebra?(bag: Field, call: ExpressionOf<'call'>): Algebra | undefined;
}

/** An aggregate as states that each tuple starts, that merge in any grouping, and that give the result in the end. */
export interface Algebra {
  /** `initial` reads one tuple of the bag. A state is null for a bag without tuples. */
  readonly states: readonly { readonly initial: Expression; readonly reducer: Reducer }[];
  final(states: readonly Expression[]): Expression;
}

/** Merges states, skipping nulls. An expression reads `$0`, a bag of them in their order, and gives one of their type. */
export type Reducer = 'sum' | 'min' | 'max' | Expression;
