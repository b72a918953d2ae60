import type { Field } from 'apache-arrow';
import type { SourceSpan } from '../errors/source-span.ts';
import type { PigType, ScalarKind } from '../schema/pig-type.ts';
import type { Udf } from './udf/udf.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** A field's name or position. Once an expression is resolved, it is always the position. */
export type Reference = string | number;

interface Node<Kind extends string> {
  readonly kind: Kind;
  /** Where a script says it, for messages. */
  readonly at?: SourceSpan;
}

interface Operation<Kind extends string> extends Node<Kind> {
  readonly operands: readonly Expression[];
}

/** An expression as plain data, which can be sent to another thread unless it calls a UDF that no module names. */
export type Expression =
  | (Node<'field'> & { readonly reference: Reference })
  | Range
  /** A null without a type is a bytearray, as in Pig. */
  | (Node<'literal'> & { readonly type: ScalarKind; readonly text: string | null })
  /** A value that the engine has computed, in the form of `encodeBoxed`. */
  | (Node<'constant'> & { readonly field: Field; readonly encoded: string | null })
  | Scalar
  | (Operation<'cast'> & { readonly type: PigType })
  /** Changes the layout to the field's: it casts where the types differ, and boxes where the field is dynamic. */
  | (Operation<'coerce'> & { readonly field: Field })
  | (Operation<'arithmetic'> & { readonly operator: ArithmeticOperator })
  | (Operation<'comparison'> & { readonly operator: ComparisonOperator })
  | Operation<'negate'>
  | Operation<'and'>
  | Operation<'or'>
  | Operation<'not'>
  | Operation<'isNull'>
  | Operation<'matches'>
  /** The operands are the condition, the value if it is true, and the value if it is false. */
  | Operation<'conditional'>
  /** The operand under another name, or none. */
  | (Operation<'named'> & { readonly name: string | undefined })
  /** `tuple.x`, `bag.(x, y)`. */
  | (Operation<'member'> & { readonly references: readonly Reference[] })
  /** `map#key`. */
  | Operation<'lookup'>
  /** `(x, y)`: the members have the operands' names. */
  | Operation<'tuple'>
  /** `{(1), (2)}`: the operands are tuples. */
  | Operation<'bag'>
  /** `['k'#1]`: keys and values in turn. As in Pig, the map is untyped. */
  | Operation<'map'>
  | Call
  | NestedOperation
  /** Within a nested operation: the operand belongs to the row that holds the bag. */
  | Operation<'outer'>;

/**
 * `from .. to`, or `*` with neither, standing for several items, keys or arguments. Resolving spells it out, unless
 * it runs to the end of rows that have no schema; its value is then an open tuple.
 */
interface Range extends Node<'range'> {
  readonly from?: Reference;
  readonly to?: Reference;
  readonly except?: readonly Reference[];
}

/** A field of a relation that has one row. A run puts a constant in its place. */
interface Scalar extends Node<'scalar'> {
  /** A node of the logical plan, or once resolved, of the bound plan. */
  readonly relation: object;
  readonly reference: Reference;
  /** A script's `name.x` is a member instead, if there is a field of that name. */
  readonly name?: string;
  /** Set by resolving. */
  readonly field?: Field;
}

interface Call extends Operation<'call'> {
  readonly name: string;
  /** The arguments that DEFINE gave to the constructor. */
  readonly settings?: readonly string[];
  /** What SET and the like had made of the properties where a script made the call. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Left out for a built-in function. */
  readonly udf?: Udf;
  /** Set on a cluster, for a function that gives something new each time: what is this task's own. */
  readonly task?: { readonly number: number; readonly seed: number };
  /** One part of an algebraic function, in place of the whole. */
  readonly phase?: 'initial' | 'intermediate' | 'final';
}

/** The operators of a nested block, from bags to a bag. Conditions, keys and items read the bag's tuples. */
export type NestedOperation =
  | (Operation<'bagFilter'> & { readonly condition: Expression })
  | (Operation<'bagOrder'> & { readonly keys: readonly SortKey[] })
  | (Operation<'bagForeach'> & { readonly items: readonly GenerateItem[] })
  | Operation<'bagDistinct'>
  /** The operands are the bag and the count. */
  | Operation<'bagLimit'>
  | Operation<'bagCross'>;

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export interface SortKey {
  readonly expression: Expression;
  readonly descending: boolean;
}

/** One of the things after GENERATE. */
export interface GenerateItem {
  readonly expression: Expression;
  readonly flatten?: boolean;
  /** What follows AS: one for each column that the item gives. A type casts, unless it is bytearray. */
  readonly as?: readonly { readonly name?: string; readonly type?: PigType }[];
  readonly at?: SourceSpan;
}

export function fieldNode(reference: Reference): Expression {
  return { kind: 'field', reference };
}
