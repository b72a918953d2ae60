// What each operator is told to do. Expressions are resolved, and the types of several inputs already agree.
import type { Expression, GenerateItem, SortKey } from '../expressions/expression.ts';
import type { Reducer } from '../expressions/functions/declaration.ts';
import type { StreamStep } from './stream.ts';
import type { TransformStep } from './transform.ts';

export type BoundStep =
  | { readonly kind: 'filter'; readonly condition: Expression }
  | { readonly kind: 'foreach'; readonly items: readonly GenerateItem[] }
  /** The count is a long and the rate a double. Neither reads a field. */
  | ({ readonly kind: 'limit'; readonly count: Expression } & Continued)
  | ({ readonly kind: 'sample'; readonly rate: Expression; readonly seed?: number } & Continued)
  | { readonly kind: 'assert'; readonly condition: Expression; readonly message?: string }
  /** Adds the result of an async UDF as a last column, null in the rows where `when` is not true. Needs a schema. */
  | { readonly kind: 'await'; readonly call: Expression; readonly when?: Expression }
  | { readonly kind: 'distinct' }
  /** With a limit, only that many rows are kept. */
  | { readonly kind: 'order'; readonly keys: readonly SortKey[]; readonly limit?: Expression }
  /** Needs a schema. */
  | ({
      readonly kind: 'rank';
      readonly name: string;
      readonly keys: readonly SortKey[];
      readonly dense: boolean;
    } & Continued)
  | GroupStep
  | AggregateStep
  | JoinStep
  /** Two inputs, both with schemas. */
  | { readonly kind: 'cross'; readonly prefixes: readonly (string | undefined)[] }
  /** The inputs have one layout, and the first gives the names. */
  | { readonly kind: 'union' }
  | StreamStep
  | TransformStep;

export type StepOf<Kind extends BoundStep['kind']> = Extract<BoundStep, { kind: Kind }>;

/** A step that counts its rows, of which it may have only a part. */
interface Continued {
  /** How many rows come before that part; for a dense rank, how many keys. */
  readonly before?: number;
}

/** Gives `group`, of the first key's type, and a bag for each side. Several keys are one key that is a tuple. */
interface GroupStep {
  readonly kind: 'group';
  readonly sides: readonly { readonly bagName?: string; readonly key: Expression; readonly inner?: boolean }[];
  readonly using?: 'collected' | 'merge';
}

/** Merges the rows that agree in the first columns; there is a reducer for each of the rest. The schema stays. */
interface AggregateStep {
  readonly kind: 'aggregate';
  readonly reducers: readonly Reducer[];
  /** `collected` trusts that equal keys are neighbours. `partial` merges what is cheap to, for a later aggregate. */
  readonly using?: 'collected' | 'partial';
}

/** Two inputs, both with schemas. Gives the columns of the first and then, unless `only` is set, those of the second. */
interface JoinStep {
  readonly kind: 'join';
  readonly sides: readonly {
    readonly prefix?: string;
    readonly keys: readonly Expression[];
    readonly outer?: boolean;
  }[];
  readonly using?: 'replicated' | 'merge';
  readonly only?: 'matched' | 'unmatched';
}
