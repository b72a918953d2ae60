// Expressions as the compiler sees them. expr-node.ts has the code.
import type { NumericKind, ScalarKind } from '../schema/pig-type.ts';
import type { ColumnRange } from './column-range.ts';
import type { Columns, Common, Compatible, Constant, ConstantFor, KindOfConstant } from './column-types.ts';
import type { DeclaredType, TypeOf } from './declared-types.ts';

// Symbols, so that no field's name can clash with them. They exist only for the type checker.
declare const TYPE: unique symbol;
declare const KIND: unique symbol;
declare const VALUES: unique symbol;
declare const NAME: unique symbol;

/** Any expression of some type. */
export interface Typed<T = unknown> {
  readonly [TYPE]: T;
}

/** The name that an expression gives to a column. It is lenient, so that one variable can hold any column. */
export interface Named<Name> {
  readonly [NAME]?: `${Name & string}` | (string & {});
}

export type NameOf<Given> = typeof NAME extends keyof Given ? LiteralIn<Given[typeof NAME]> : never;
export type MayBeNamed<Given> = typeof NAME extends keyof Given ? true : string extends keyof Given ? true : false;
type LiteralIn<Name> = Name extends string ? (string extends Name ? never : Name) : never;

/** An expression of one of these types, or of a type that is not known until the job is planned. */
export interface Meeting<T> {
  readonly [KIND]: T;
}
/** The same for the values of a bag, such as `g.rows.bytes`. */
export interface BagOf<T> {
  readonly [VALUES]: T;
}
/** `never` fits everywhere. */
type IfKnown<T> = ScalarKind extends T ? never : T;

/** What can stand where a value of this type is wanted. */
export type Operand<T> = Meeting<Compatible<T>> | ConstantFor<T>;
export type Argument = Typed | Constant | ColumnRange;
export type Condition = Meeting<'boolean'>;
export type Calculable = NumericKind | 'bytearray';

export type TypeOfOperand<Given> = Given extends Typed<infer T> ? T : KindOfConstant<Given>;
type Calculated<T, Given> =
  Exclude<Common<T, TypeOfOperand<Given>>, 'bytearray'> extends infer Result
    ? Expr<[Result] extends [never] ? 'double' : ScalarKind extends T ? ScalarKind : Result>
    : never;

/** A column, or something computed from columns. Its methods build a larger expression; they never see a row. */
export interface Expr<
  /** @ts-expect-error: one of a known type can stand for one of any type, but the compiler cannot prove it. */
  out T = ScalarKind,
> extends Typed<T>,
    Meeting<IfKnown<T>> {
  eq(other: Operand<T>): Expr<'boolean'>;
  neq(other: Operand<T>): Expr<'boolean'>;
  lt(other: Operand<T>): Expr<'boolean'>;
  lte(other: Operand<T>): Expr<'boolean'>;
  gt(other: Operand<T>): Expr<'boolean'>;
  gte(other: Operand<T>): Expr<'boolean'>;
  in(values: readonly Operand<T>[]): Expr<'boolean'>;
  isNull(): Expr<'boolean'>;
  isNotNull(): Expr<'boolean'>;
  /** Whether the whole text matches a Java regular expression. */
  matches(this: Meeting<'chararray' | 'bytearray'>, pattern: Operand<'chararray'>): Expr<'boolean'>;

  and(this: Condition, other: Condition | boolean): Expr<'boolean'>;
  or(this: Condition, other: Condition | boolean): Expr<'boolean'>;
  not(this: Condition): Expr<'boolean'>;

  add<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<T, Other>;
  sub<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<T, Other>;
  mul<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<T, Other>;
  /** Whole numbers divide to a whole number, and division by zero gives null. */
  div<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<T, Other>;
  mod<const Other extends Operand<NumericKind>>(this: Meeting<Calculable>, other: Other): Calculated<T, Other>;
  neg(this: Meeting<Calculable>): Expr<[T] extends ['bytearray'] ? 'double' : T>;

  /** A map's value for a key, or null. */
  get(
    this: Meeting<{ map: unknown } | 'bytearray'>,
    key: Operand<'chararray'>,
  ): ExprOf<[T] extends [{ map: infer Entry }] ? Entry : ScalarKind>;
  /** The result keeps the column's name. */
  cast<const To extends DeclaredType, Self = unknown>(this: Self, type: To): ExprOf<TypeOf<To>> & Named<NameOf<Self>>;
  as<const Name extends string>(name: Name): ExprOf<T> & Named<Name>;
}

/** What a builder callback is given: the columns and nothing else, so that any name is safe. */
export type Fields<C> = { readonly [Name in keyof C]-?: ExprOf<C[Name]> & Named<Name> };

export type Tuple<C> = TupleValue<C> & Fields<C>;
export interface TupleValue<C> extends Typed<{ tuple: C }>, Meeting<{ tuple: C }> {}

/** Each field of a bag is a bag too, of that field alone. */
export type Bag<C, T = { bag: C }> = BagValue<C, T> & {
  readonly [Name in keyof C]-?: Bag<Record<Name, NonNullable<C[Name]>>>;
};
export interface BagValue<C, T> extends Typed<T>, Meeting<{ bag: C }>, BagOf<IfKnown<C[keyof C]>> {}

export type AnyBag = Meeting<{ bag: unknown }>;
export type MembersOfBag<Given> = Given extends Typed<{ bag: infer Members }> ? Members : Columns;

/** It may turn out to be a tuple or a bag, so it answers to any field's name as well. */
export type Untyped = Expr & BagOf<never> & { readonly [name: string]: Untyped };

/** The expression for a type. It is taken case by case, so that generic code can use a column of any type. */
export type ExprOf<T, Whole = Exclude<T, undefined>> = T extends string
  ? ScalarKind extends Whole
    ? Untyped
    : Expr<Whole>
  : T extends undefined
    ? never
    : 'tuple' | 'bag' extends keyof T
      ? Untyped
      : T extends { tuple: infer Members }
        ? Tuple<Members>
        : T extends { bag: infer Members }
          ? Bag<Members, T>
          : Expr<T>;
