import type { SourceSpan } from '../errors/source-span.ts';
import type { Expression, GenerateItem, Reference, SortKey } from '../expressions/expression.ts';
import type { Definition } from '../expressions/resolve/definitions.ts';
import type { SliceInput } from '../io/slice-input.ts';
import type { StreamInput } from '../io/stream-input.ts';
import type { StreamStep } from '../operators/stream.ts';
import type { TransformStep } from '../operators/transform.ts';
import type { PigField } from '../schema/pig-type.ts';
import type { Source } from '../sources/source.ts';
import type { FormatReference } from './formats/format-reference.ts';
import { inputsFirst } from './inputs-first.ts';
import type { Live } from './live.ts';

/** What the builder and Pig Latin both make. Nothing is checked until it is bound. A node used twice is run once. */
export type PlanNode = (LoadStep | Step) & Labels & { readonly inputs: readonly PlanNode[] };
export type NodeOf<Kind extends PlanNode['kind']> = Extract<PlanNode, { kind: Kind }>;
export type LoadNode = NodeOf<'load'>;
export type { Definition };

export interface Labels {
  /** The name that a script gave to the relation. */
  readonly alias?: string;
  readonly at?: SourceSpan;
  /** Pig's PARALLEL: into how many parts a blocking operator's work is shared out. */
  readonly parallel?: number;
}

interface LoadStep {
  readonly kind: 'load';
  readonly location: Location;
  /** Left out, the format follows from the input's name and contents. */
  readonly using?: FormatReference<Source>;
  /** For the format that will be detected. One that is named has its own. */
  readonly options?: object;
  readonly schema?: readonly PigField[];
  /** Asked for the schema of the location when the load is bound. */
  readonly resolver?: Live<(location: string) => Promise<PigField[] | undefined>>;
  /** Those of the script that has the LOAD. */
  readonly properties?: Readonly<Record<string, string>>;
}

export type Location =
  /** `allowed` has the places that a redirect may lead to, if not all. */
  | { readonly kind: 'paths'; readonly paths: readonly string[]; readonly allowed?: readonly string[] }
  | Live<StreamInput | SliceInput>
  /** Whatever is written to the relation's Transform. */
  | { readonly kind: 'piped' };

export type Step =
  /** A branch of a SPLIT is a filter too. */
  | { readonly kind: 'filter'; readonly condition: Expression }
  | { readonly kind: 'foreach'; readonly definitions?: readonly Definition[]; readonly items: readonly GenerateItem[] }
  /** Keeps every column. An item takes the place of the column whose name it has, or else goes at the end. */
  | { readonly kind: 'extend'; readonly items: readonly GenerateItem[] }
  | { readonly kind: 'rename'; readonly names: readonly (readonly [from: Reference, to: string])[] }
  /** The count and the rate may read scalars, but no field. */
  | { readonly kind: 'limit'; readonly count: Expression }
  | { readonly kind: 'sample'; readonly rate: Expression; readonly seed?: number }
  | { readonly kind: 'assert'; readonly condition: Expression; readonly message?: string }
  | { readonly kind: 'distinct' }
  | { readonly kind: 'order'; readonly keys: readonly SortKey[] }
  /** Puts a column called `name` first. Without keys it numbers the rows. */
  | { readonly kind: 'rank'; readonly name: string; readonly keys: readonly SortKey[]; readonly dense: boolean }
  | { readonly kind: 'group'; readonly sides: readonly GroupSide[]; readonly using?: 'collected' | 'merge' }
  | { readonly kind: 'cube'; readonly bagName: string; readonly groupings: readonly Grouping[] }
  | JoinStep
  /** `prefixes` are as a join's. */
  | { readonly kind: 'cross'; readonly prefixes: readonly (string | undefined)[] }
  | { readonly kind: 'union'; readonly byName: boolean }
  | StreamStep
  | TransformStep;

export interface GroupSide {
  /** Empty for a bag without a name. */
  readonly bagName: string;
  readonly keys: readonly Expression[] | 'all';
  /** Drops the groups in which this side has no row. */
  readonly inner?: boolean;
}

export interface Grouping {
  readonly kind: 'cube' | 'rollup';
  readonly dimensions: readonly Expression[];
}

interface JoinStep {
  readonly kind: 'join';
  readonly sides: readonly JoinSide[];
  /** The last two are for clusters, and run as the default does. */
  readonly using?: 'replicated' | 'merge' | 'skewed' | 'bloom';
  /** Gives only the first side's own rows: those that have a match, or those that have none. */
  readonly only?: 'matched' | 'unmatched';
  /** A key that is a column of the same name on every side comes out once, as with SQL's USING. */
  readonly mergesKeys?: boolean;
}

export interface JoinSide {
  /** Makes `x` into `prefix::x`. Without one, names stay as they are, and must not clash. */
  readonly prefix?: string;
  readonly keys: readonly Expression[];
  /** Keeps this side's rows that match nothing. */
  readonly outer?: boolean;
}

/** Where the first of a plan's inputs is. */
export function locationOf(node: PlanNode): Location {
  let first = node;
  while (first.kind !== 'load') first = first.inputs[0];
  return first.location;
}

export function loadsOf(plans: readonly PlanNode[]): LoadNode[] {
  return inputsFirst(plans, ({ inputs }) => inputs).filter((node) => node.kind === 'load');
}

/** Whether any of the plans reads what is written to a Transform. */
export function readsInput(plans: readonly PlanNode[]): boolean {
  return loadsOf(plans).some(({ location }) => location.kind === 'piped');
}
