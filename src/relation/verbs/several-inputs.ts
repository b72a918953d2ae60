// What the verbs with several inputs share. A list in their options has an entry for each input, the first one first.
import { checkName, refuse } from '../arguments.ts';
import type { Prefixed } from '../column-types.ts';
import type { Keys } from '../selection-types.ts';

export declare const COLUMNS: unique symbol;

/** A relation, whatever its columns. */
export interface HasColumns<C = unknown> {
  readonly [COLUMNS]: C;
}

export type Others = HasColumns | readonly [HasColumns] | readonly HasColumns[];

/** The columns of each input. */
export type Inputs<C, Given> = Given extends readonly unknown[]
  ? [C, ...{ [Index in keyof Given]: ColumnsIn<Given[Index]> }]
  : [C, ColumnsIn<Given>];
type ColumnsIn<Given> = Given extends HasColumns<infer C> ? C : never;

export type PrefixList = readonly (string | undefined)[];
export type KeysOfEach<All> = { readonly [Index in keyof All]: Keys<All[Index]> };
export type SharedKeys<All extends readonly unknown[]> = Keys<Pick<All[0], keyof All[number] & keyof All[0]>>;

export type EachPrefixed<All, Prefixes> = {
  [Index in keyof All]: Prefixed<All[Index], Index extends keyof Prefixes ? Prefixes[Index] : undefined>;
};

export interface KeyOptions<On = unknown, By = unknown> {
  /** The keys, where every input has them under the same names. */
  readonly on?: On;
  /** Each input's own keys. */
  readonly by?: By;
}

export function keysOfEachInput(verb: string, { on, by }: KeyOptions, inputCount: number): readonly unknown[] {
  if ((on === undefined) === (by === undefined)) {
    refuse(`${verb} needs either "on", as in { on: 'id' }, or each input's keys, as in { by: ['id', 'user_id'] }.`);
  }
  return on === undefined ? forEachInput('by', by, inputCount) : Array(inputCount).fill(on);
}

export function prefixesOf(prefixes: unknown, inputCount: number): (string | undefined)[] {
  const given = forEachInput('prefixes', prefixes ?? Array(inputCount).fill(undefined), inputCount);
  return given.map((prefix) => (prefix === undefined ? undefined : checkName(prefix)));
}

export function forEachInput(option: string, entries: unknown, inputCount: number): readonly unknown[] {
  if (Array.isArray(entries) && entries.length === inputCount) return entries;
  return refuse(`"${option}" is a list with an entry for each of the ${inputCount} inputs.`);
}
