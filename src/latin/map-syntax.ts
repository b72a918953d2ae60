/** Any node of a statement, seen as its properties. */
export type SyntaxNode = Readonly<Record<string, unknown>>;

/** A copy of some syntax in which `change` has had each node, parts before wholes. Places and pasted text stay. */
export function mapSyntax<Syntax>(syntax: Syntax, change: (node: SyntaxNode) => SyntaxNode): Syntax {
  if (Array.isArray(syntax)) return syntax.map((part) => mapSyntax(part, change)) as Syntax;
  if (typeof syntax !== 'object' || syntax?.constructor !== Object) return syntax;
  const parts = Object.entries(syntax).map(([key, part]) => [key, key === 'at' ? part : mapSyntax(part, change)]);
  return change(Object.fromEntries(parts)) as Syntax;
}

/** The same node with the strings under some keys changed, those in lists included. */
export function mapStrings(node: SyntaxNode, keys: readonly string[], change: (text: string) => string): SyntaxNode {
  const changed = (part: unknown): unknown =>
    typeof part === 'string' ? change(part) : Array.isArray(part) ? part.map(changed) : part;
  return { ...node, ...Object.fromEntries(keys.filter((key) => key in node).map((key) => [key, changed(node[key])])) };
}
