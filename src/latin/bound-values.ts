// A value that a program binds must never be read as syntax, wherever %declare and macros take it. So the script is
// parsed with a marker in its place, which the grammar takes for a name, and the value goes into the finished syntax.
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Location, PlanNode } from '../plan/logical-plan.ts';
import type { ScalarKind } from '../schema/pig-type.ts';
import { mapStrings, mapSyntax, type SyntaxNode } from './map-syntax.ts';
import { quotingAt, shellQuote } from './shell.ts';

export type BoundInput =
  { readonly kind: 'relation'; readonly plan: PlanNode } | { readonly kind: 'stream'; readonly location: Location };

/** A string has no type: it is a name or a number if it is spelled like one. */
export type BoundValue =
  { readonly kind: 'constant'; readonly text: string | null; readonly type?: ScalarKind } | BoundInput;

/** Between two of Unicode's noncharacters. */
const MARKER = /\ufdd0(\d+)\ufdd1/g;
/** These do no harm anywhere, and are wanted where no name may stand: after PARALLEL, or as a type. */
const HARMLESS = /^(\d{1,9}|int|long|float|double|boolean|chararray|bytearray|datetime|biginteger|bigdecimal)$/;
const NAME = /^[\p{L}_][\p{L}\p{N}_]*(::[\p{L}\p{N}_]+)*$/u;

export class BoundValues {
  /** The text that each parameter has while the script is parsed. */
  readonly standIns = new Map<string, string>();
  /** A bound relation is an alias too, named as its parameter is. */
  readonly relations = new Map<string, PlanNode>();
  readonly #byMarker = new Map<string, BoundValue & { readonly name: string }>();

  constructor(values: ReadonlyMap<string, BoundValue> = new Map()) {
    for (const [name, value] of values) {
      const marker = `\ufdd0${this.#byMarker.size}\ufdd1`;
      const isHarmless = value.kind === 'constant' && value.type !== 'long' && HARMLESS.test(value.text ?? '');
      this.#byMarker.set(marker, { ...value, name });
      this.standIns.set(name, isHarmless ? String(value.text) : marker);
      if (value.kind === 'relation') this.relations.set(name, { ...value.plan, alias: name });
    }
  }

  /** The relation or stream that is the whole of a LOAD's path. */
  inputAt(path: string): BoundInput | undefined {
    const value = this.#byMarker.get(path);
    return value?.kind === 'constant' ? undefined : value;
  }

  fill<Syntax extends { readonly at: SourceSpan }>(syntax: Syntax): Syntax {
    if (this.#byMarker.size === 0) return syntax;
    return mapSyntax(syntax, (node) => this.#fillNode(node, (node.at as SourceSpan | undefined) ?? syntax.at));
  }

  /** The values go in through shell variables, whose contents a shell never parses. */
  fillCommand(command: string, at: SourceSpan): string {
    let assignments = '';
    const filled = command.replace(MARKER, (marker, index: string, offset: number) => {
      assignments += `pigpipe_${index}=${shellQuote(this.fillText(marker, at))}; `;
      const variable = `\${pigpipe_${index}}`;
      const quoting = quotingAt(command, offset);
      return quoting === '"' ? variable : `${quoting}"${variable}"${quoting}`;
    });
    return assignments + filled;
  }

  fillText(text: string, at: SourceSpan): string {
    return text.replace(MARKER, (marker) => {
      const value = this.#byMarker.get(marker);
      if (value?.kind === 'relation') return value.name;
      if (value?.kind !== 'stream') return value ? (value.text ?? '') : marker;
      const message = `$${value.name} is a stream, so it can only be loaded: LOAD '$${value.name}'.`;
      throw new PigpipeError('INVALID_ARGUMENT', message, { at });
    });
  }

  #fillNode(node: SyntaxNode, at: SourceSpan): SyntaxNode {
    const value = node.kind === 'field' ? this.#byMarker.get(String(node.reference)) : undefined;
    if (value?.kind === 'constant') return { ...expressionOf(value.text, value.type), at };
    const isLoadOfInput = node.kind === 'load' && this.inputAt(String(node.path)) !== undefined;
    const kept = ['command', 'spelling', isLoadOfInput && 'path'];
    const keys = Object.keys(node).filter((key) => !kept.includes(key));
    const filled = mapStrings(node, keys, (text) => this.fillText(text, at));
    return mapStrings(filled, ['command'], (command) => this.fillCommand(command, at));
  }
}

function expressionOf(text: string | null, type: ScalarKind | undefined): Expression {
  if (type || text === null) return { kind: 'literal', type: type ?? 'bytearray', text };
  if (/^\$\d{1,9}$/.test(text)) return { kind: 'field', reference: Number(text.slice(1)) };
  if (/^(true|false)$/i.test(text)) return { kind: 'literal', type: 'boolean', text };
  if (NAME.test(text)) return { kind: 'field', reference: text };
  if (/^-?\d+$/.test(text))
    return { kind: 'literal', type: (Number(text) | 0) === Number(text) ? 'int' : 'long', text };
  return { kind: 'literal', type: /^-?\d*\.?\d+(e[+-]?\d+)?$/i.test(text) ? 'double' : 'chararray', text };
}
