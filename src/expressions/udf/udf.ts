import { type ModuleExport, valueOfExport } from '../../io/user-modules.ts';
import type { PigType } from '../../schema/pig-type.ts';

/** What a UDF has as `this`. */
export interface UdfContext {
  /** A script's properties, where it made the call. */
  readonly properties: Readonly<Record<string, string>>;
  /** The arguments that DEFINE gave after the function's name. */
  readonly settings: readonly string[];
  /** For an async function: aborts once its result is no longer wanted. */
  readonly signal: AbortSignal;
  /** Counts a warning of the kind `user-code`. */
  warn(message: string): void;
}

export type UserFunction = (this: UdfContext, ...values: unknown[]) => unknown;

/** The function itself keeps its step on the calling thread. An export, or a member of one, is plain data. */
export type UserCode = UserFunction | (ModuleExport & { readonly member?: string });

export function functionOf(code: UserCode): UserFunction {
  if (typeof code === 'function') return code;
  const exported = valueOfExport(code);
  return code.member === undefined ? (exported as UserFunction) : Object(exported)[code.member];
}

/** Undefined for a function that no module names. */
export function moduleOf(udf: Udf): string | undefined {
  const code = udf.mode === 'algebraic' ? udf.initial : udf.run;
  return typeof code === 'function' ? undefined : code.module;
}

/** A user's JavaScript function. */
export type Udf = {
  /** What the arguments are cast to; for an aggregate, the members of each tuple. Left out, they come as they are. */
  readonly parameters?: readonly PigType[];
  readonly returns: PigType;
  /** The name that a generated column gets unless it is given one. */
  readonly resultName?: string;
} & (
  | { readonly mode: 'row'; readonly run: UserCode }
  | { readonly mode: 'batch'; readonly run: UserCode }
  | { readonly mode: 'async'; readonly run: UserCode; readonly concurrency: number }
  | {
      readonly mode: 'algebraic';
      readonly state: PigType;
      readonly initial: UserCode;
      readonly intermediate: UserCode;
      readonly final: UserCode;
    }
);

export type UdfOf<Mode extends Udf['mode']> = Extract<Udf, { mode: Mode }>;
