import { MappedText } from '../errors/mapped-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { GenerateItem } from '../expressions/expression.ts';
import { mapStrings, mapSyntax, type SyntaxNode } from './map-syntax.ts';
import type { Statement } from './syntax.ts';

/** The group is a name, unless it is a function's. Strings, commands and comments hide theirs. */
const NAME_OR_TEXT = /'(?:[^'\\]|\\.)*'|`[^`]*`|--.*|\/\*[\s\S]*?\*\/|\w+\(|(\w+)/g;

/**
 * Gives a macro's own aliases names that nothing else has. Bags and prefixes are named after aliases, so fields of
 * those names change too. `shared` are the names that came from the caller.
 */
export function maskAliases(
  statements: readonly Statement[],
  shared: ReadonlySet<string>,
  masked: (alias: string) => string,
): Statement[] {
  const own = new Set<string>();
  const maskAlias = (alias: string): string => {
    if (shared.has(alias)) return alias;
    own.add(alias);
    return masked(alias);
  };
  return statements.map((statement) => {
    const nested = new Set<unknown>();
    const withAliases = mapSyntax(statement, (node) => {
      if ('name' in node && 'expression' in node) nested.add(node.name);
      return mapStrings(node, [node.kind === 'alias' ? 'name' : 'alias'], maskAlias);
    });
    const maskPart = (part: string): string => (own.has(part) && !nested.has(part) ? masked(part) : part);
    const maskField = (name: string): string => name.split('::').map(maskPart).join('::');
    const spelling = statement.spelling.replace(NAME_OR_TEXT, (token, name) => (name ? maskPart(name) : token));
    return mapSyntax({ ...withAliases, spelling }, (node) => {
      requireNoClash(node, own);
      if (node.isQuoted !== false) return mapStrings(node, ['reference', 'references', 'from', 'to'], maskField);
      const argument = node.text as MappedText;
      const at = argument.spanOf(0, argument.text.length);
      return { ...node, text: MappedText.standingFor(at, maskField(argument.text)) };
    });
  });
}

function requireNoClash(node: SyntaxNode, aliases: ReadonlySet<string>): void {
  const { as, at } = node as Partial<GenerateItem>;
  const name = as?.find((field) => aliases.has(field.name ?? ''))?.name;
  if (name === undefined) return;
  const message = `within a macro, ${quote(name)} cannot name both an alias and a field. Rename one of them.`;
  throw new PigpipeError('BAD_NAME', message, { at });
}
