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

/** A user's JavaScript function. It keeps its step on the calling thread. */
export type Udf = {
  /** What the arguments are cast to; for an aggregate, the members of each tuple. Left out, they come as they are. */
  readonly parameters?: readonly PigType[];
  readonly returns: PigType;
  /** The name that a generated column gets unless it is given one. */
  readonly resultName?: string;
} & (
  | { readonly mode: 'row'; readonly run: UserFunction }
  | { readonly mode: 'batch'; readonly run: UserFunction }
  | { readonly mode: 'async'; readonly run: UserFunction; readonly concurrency: number }
  | {
      readonly mode: 'algebraic';
      readonly state: PigType;
      readonly initial: UserFunction;
      readonly intermediate: UserFunction;
      readonly final: UserFunction;
    }
);

export type UdfOf<Mode extends Udf['mode']> = Extract<Udf, { mode: Mode }>;
