/** Every node of some plans once, each after those that it reads. A chain of any length leaves the stack alone. */
export function inputsFirst<Node>(roots: readonly Node[], partsOf: (node: Node) => readonly Node[]): Node[] {
  const opened = new Set<Node>();
  const finished = new Set<Node>();
  const pending = roots.toReversed();
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    if (opened.has(node)) {
      finished.add(node);
      pending.pop();
    } else {
      opened.add(node);
      pending.push(...partsOf(node).toReversed());
    }
  }
  return [...finished];
}
