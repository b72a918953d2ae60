import type { SourceSpan } from '../errors/source-span.ts';
import type { Expression } from '../expressions/expression.ts';
import type { StreamInput } from '../io/stream-input.ts';
import type { PigField } from '../schema/pig-type.ts';
import type { Source } from '../sources/source.ts';
import type { FormatReference } from './formats/format-reference.ts';
import type { Live } from './live.ts';

/** What the builder and Pig Latin both make. Nothing is checked until it is bound. */
export type PlanNode = LoadNode | (Step & { readonly input: PlanNode });

export interface LoadNode {
  readonly kind: 'load';
  readonly location: Location;
  /** Left out, the format follows from the input's name and contents. */
  readonly using?: FormatReference<Source>;
  readonly schema?: readonly PigField[];
  readonly at?: SourceSpan;
}

export type Location =
  | { readonly kind: 'paths'; readonly paths: readonly string[] }
  | Live<StreamInput>
  /** Whatever is written to the relation's Transform. */
  | { readonly kind: 'piped' };

export type Step =
  | { readonly kind: 'filter'; readonly condition: Expression }
  | { readonly kind: 'foreach'; readonly items: readonly GenerateItem[] }
  | { readonly kind: 'limit'; readonly count: number };

export type GenerateItem =
  | { readonly kind: 'expression'; readonly expression: Expression; readonly name?: string; readonly at?: SourceSpan }
  | { readonly kind: 'all'; readonly at?: SourceSpan };

export function locationOf(node: PlanNode): Location {
  return node.kind === 'load' ? node.location : locationOf(node.input);
}
