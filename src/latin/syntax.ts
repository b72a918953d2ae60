import { parseText } from '../errors/parse-text.ts';
import type { SourceSpan, SourceText } from '../errors/source-span.ts';
import type { Step } from '../plan/logical-plan.ts';
import type { PigField } from '../schema/pig-type.ts';
import { parse } from './generated/parser.js';

/** What follows USING. */
export interface FormatCall {
  readonly name: string;
  readonly values: readonly string[];
  readonly at: SourceSpan;
}

/** Without a name, this is the latest relation. */
export interface AliasSyntax {
  readonly kind: 'alias';
  readonly name?: string;
  readonly at: SourceSpan;
}

export type RelationSyntax =
  | AliasSyntax
  | {
      readonly kind: 'load';
      readonly path: string;
      readonly using?: FormatCall;
      readonly schema?: PigField[];
      readonly at: SourceSpan;
    }
  | (Step & { readonly input: RelationSyntax });

export type Statement =
  | { readonly kind: 'assign'; readonly alias?: string; readonly relation: RelationSyntax }
  | { readonly kind: 'store'; readonly relation: RelationSyntax; readonly path: string; readonly using?: FormatCall }
  | { readonly kind: 'dump' | 'describe'; readonly relation: AliasSyntax };

export function parseScript(source: SourceText): Statement[] {
  return parseText(parse, source, 'Script');
}

export function parseSteps(source: SourceText): Step[] {
  return parseText(parse, source, 'Steps');
}
