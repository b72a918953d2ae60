import type { Limits } from '../errors/limits.ts';
import { MappedText } from '../errors/mapped-text.ts';
import { parseText } from '../errors/parse-text.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import type { Expression, Reference, SortKey } from '../expressions/expression.ts';
import type { Grouping, Step } from '../plan/logical-plan.ts';
import type { PigField } from '../schema/pig-type.ts';
import { parse } from './generated/parser.js';

/** A name or a string, and where it is written. */
export interface Located {
  readonly text: string;
  readonly at: SourceSpan;
}

/** An argument of a command. */
export interface Word extends Located {
  /** With its quotes and escapes. */
  readonly spelling: string;
}

/** What follows USING or DEFINE: a function, and the arguments for its constructor. */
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

/** The steps that a script spells just as the plan does. */
type PlainStep = Extract<
  Step,
  { kind: 'filter' | 'foreach' | 'limit' | 'sample' | 'assert' | 'distinct' | 'order' | 'union' }
>;

type StepSyntax =
  | PlainStep
  | { readonly kind: 'load'; readonly path: string; readonly using?: FormatCall; readonly schema?: PigField[] }
  | { readonly kind: 'rank'; readonly keys: readonly SortKey[]; readonly dense: boolean }
  | { readonly kind: 'cube'; readonly groupings: readonly Grouping[] }
  | { readonly kind: 'cross' }
  | { readonly kind: 'group'; readonly sides: readonly GroupSideSyntax[]; readonly using?: Located }
  | { readonly kind: 'join'; readonly sides: readonly JoinSideSyntax[]; readonly using?: Located }
  /** Through a command, or through the name that DEFINE gave to one. */
  | { readonly kind: 'stream'; readonly command?: string; readonly name?: Located; readonly schema?: PigField[] };

interface GroupSideSyntax {
  readonly keys: readonly Expression[] | 'all';
  readonly inner?: boolean;
}

interface JoinSideSyntax {
  readonly keys: readonly Expression[];
  readonly keeps?: 'left' | 'right' | 'full';
}

export type OperationSyntax = StepSyntax & {
  readonly inputs: readonly RelationSyntax[];
  readonly parallel?: number;
  readonly at: SourceSpan;
};

export type OperationOf<Kind extends OperationSyntax['kind']> = Extract<OperationSyntax, { kind: Kind }>;
/** An operator that reads other relations. */
export type ReadingSyntax = Exclude<OperationSyntax, { kind: 'load' }>;
export type RelationSyntax = AliasSyntax | OperationSyntax;

export interface ChannelSyntax {
  readonly file?: string;
  readonly using?: FormatCall;
}

export interface CommandSyntax {
  readonly command: string;
  readonly input?: ChannelSyntax;
  readonly output?: ChannelSyntax;
  readonly ships?: readonly string[];
}

/** One of SPLIT's results. The one without a condition is OTHERWISE. */
interface Branch {
  readonly alias: string;
  readonly condition?: Expression;
  readonly takesNulls?: boolean;
  readonly at: SourceSpan;
}

export interface Macro {
  readonly kind: 'macro';
  readonly name: string;
  readonly parameters: readonly string[];
  readonly results: readonly string[];
  readonly body: MappedText;
}

interface MacroCall {
  readonly kind: 'macroCall';
  readonly name: string;
  readonly values: readonly { readonly text: MappedText; readonly isQuoted: boolean }[];
  readonly results: readonly { readonly alias: string; readonly at: SourceSpan }[];
}

/** `spelling` is its text, with parameters pasted in. */
export type Statement = { readonly at: SourceSpan; readonly spelling: string } & (
  | { readonly kind: 'assign'; readonly alias?: string; readonly relation: RelationSyntax }
  | { readonly kind: 'assertion'; readonly relation: OperationOf<'assert'> }
  | { readonly kind: 'split'; readonly relation: RelationSyntax; readonly branches: readonly Branch[] }
  | {
      readonly kind: 'store';
      readonly relation: RelationSyntax;
      readonly path: string;
      readonly using?: FormatCall;
      readonly partitionBy?: readonly Reference[];
    }
  | { readonly kind: 'defineFunction'; readonly name: string; readonly call: FormatCall }
  | ({ readonly kind: 'defineCommand'; readonly name: string } & CommandSyntax)
  | Macro
  | MacroCall
  | { readonly kind: 'import'; readonly path: string }
  | { readonly kind: 'register'; readonly path: string; readonly language?: string; readonly namespace?: string }
  | { readonly kind: 'dump' | 'describe'; readonly relation: AliasSyntax; readonly nested?: Located }
  | { readonly kind: 'explain' | 'illustrate'; readonly words: readonly Word[] }
  | { readonly kind: 'exec' | 'run'; readonly words: readonly Word[] }
  | { readonly kind: 'set'; readonly words: readonly Word[] }
  | { readonly kind: 'file'; readonly name: string; readonly words: readonly Word[] }
  | { readonly kind: 'sh'; readonly command: string }
  | { readonly kind: 'quit' | 'aliases' }
);

export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

export function parseScript(text: MappedText, limits: Limits): Statement[] {
  return parseText(parse, text, 'Script', limits);
}

export function parseSteps(text: string, limits: Limits): ReadingSyntax[] {
  return parseText(parse, { name: 'steps', text }, 'Steps', limits);
}

/** Whether some text is only the start of a statement. Any other mistake is left to be found by compiling it. */
export function isUnfinished(typed: string): boolean {
  // Parameters have no values here, and their names will do in their place.
  const text = typed.replace(/^[ \t]*%(declare|default)\b.*/gim, '').replace(/\$\{(\w+)\}|\$(?=[A-Z_])/gi, '$1');
  try {
    parse(text, { startRule: 'Script', text: MappedText.of({ name: '', text }) });
    return false;
  } catch (error) {
    const { location } = error as { location?: { start: { offset: number } } };
    return location !== undefined && /^(\/\*(?!.*\*\/)|$)/s.test(text.slice(location.start.offset));
  }
}
