// Pig's built-in functions, typed from their own declarations, so that adding one changes nothing here.
import type { Expression } from '../expressions/expression.ts';
import type { BuiltIn, Signature } from '../expressions/functions/declaration.ts';
import { FUNCTIONS } from '../expressions/functions/function-table.ts';
import type { ScalarKind } from '../schema/pig-type.ts';
import { refuse } from './arguments.ts';
import type { ColumnRange } from './column-range.ts';
import type { Columns } from './column-types.ts';
import type { Argument, ExprOf, Meeting, Operand, TypeOfOperand } from './expr.ts';
import { exprOf, nodeOf } from './expr-node.ts';
import { noteCondition } from './unused-conditions.ts';

export interface BuiltInFunction<Signatures extends Signature> {
  <const Given extends Extract<ArgumentsOf<Signatures>, readonly unknown[]> | readonly [ColumnRange]>(
    ...given: Given
  ): ExprOf<ResultOf<Signatures, KindsOf<Given>>>;
  /** The function with the settings that Pig's DEFINE would give it: `fn.TOP.with('ASC')`. */
  with(...settings: readonly string[]): BuiltInFunction<Signatures>;
}

export type BuiltInFunctions = {
  readonly [Name in keyof typeof FUNCTIONS]: BuiltInFunction<(typeof FUNCTIONS)[Name]['signatures'][number]>;
};

/** The kinds that a signature takes, as a plain tuple. */
type ParametersOf<
  Each extends Signature,
  Found extends unknown[] = [],
> = Found['length'] extends Each['parameters']['length']
  ? [...Found, ...(Each extends { rest: infer Rest } ? Rest[] : [])]
  : ParametersOf<Each, [...Found, Each['parameters'][Found['length']]]>;

type ArgumentsOf<Each> = Each extends Signature ? Readonly<Accepted<ParametersOf<Each>>> : never;
type Accepted<Parameters> = { [Index in keyof Parameters]: ArgumentFor<Parameters[Index]> };
type ArgumentFor<Kind> = Kind extends 'any'
  ? Argument
  :
      | ColumnRange
      | null
      | (Kind extends ScalarKind ? Operand<Kind> : Meeting<Record<Kind & string, unknown> | 'bytearray'>);

type KindsOf<Given> = { readonly [Index in keyof Given]: TypeOfOperand<Given[Index]> };

/** That of the signature which fits exactly; and if none does, that of any. */
type ResultOf<Each extends Signature, Kinds, Exact = Fitting<Each, Kinds>> = TypeOfResult<
  [Exact] extends [never] ? Each['result'] : Exact
>;
type Fitting<Each, Kinds> = Each extends Signature
  ? Kinds extends Readonly<Exactly<ParametersOf<Each>>>
    ? Each['result']
    : never
  : never;
type Exactly<Kinds> = {
  [Index in keyof Kinds]: Kinds[Index] extends ScalarKind
    ? Kinds[Index]
    : Kinds[Index] extends 'any'
      ? unknown
      : Record<Kinds[Index] & string, unknown>;
};
type TypeOfResult<Kind> = Kind extends ScalarKind
  ? Kind
  : Kind extends 'tuple'
    ? { tuple: Columns }
    : Kind extends 'bag'
      ? { bag: Columns }
      : Kind extends 'map'
        ? { map: ScalarKind }
        : ScalarKind;

/** Every built-in function, by Pig's name: `fn.UPPER(r.name)`. */
export const fn: BuiltInFunctions = /* @__PURE__ */ allFunctions();

function allFunctions(): BuiltInFunctions {
  const entries = Object.entries<BuiltIn>(FUNCTIONS).map(([name, builtIn]) => [name, callerOf(name, builtIn)]);
  return Object.freeze(Object.fromEntries(entries));
}

function callerOf(name: string, builtIn: BuiltIn, settings?: readonly string[]): object {
  const call = (...given: readonly unknown[]): unknown => {
    const node: Expression = { kind: 'call', name, operands: given.map(nodeOf), settings };
    return exprOf(builtIn.signatures.every(({ result }) => result === 'boolean') ? noteCondition(node) : node);
  };
  const withSettings = (...given: readonly string[]): object =>
    given.every((setting) => typeof setting === 'string')
      ? callerOf(name, builtIn, given)
      : refuse(`the settings of ${name} are strings, as they are in DEFINE.`);
  return Object.assign(call, { with: withSettings });
}
