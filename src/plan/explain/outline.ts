/** A plan in words, ready for any format. */
export interface Outline {
  readonly title: string;
  /** Each after those that it reads. The first is called #1. */
  readonly steps: readonly OutlineStep[];
}

export interface OutlineStep {
  readonly text: string;
  readonly notes: readonly string[];
  /** Indices among the outline's steps. */
  readonly inputs: readonly number[];
  readonly scalars: readonly number[];
}

interface Graph<Node> {
  readonly roots: readonly Node[];
  /** Inputs first. */
  readonly nodes: readonly Node[];
  scalarsOf(node: Node): readonly Node[];
  /** The step's line, and then its notes. */
  describe(node: Node, labelOf: (node: object) => string): string[];
}

export function outlineOf<Node extends { readonly inputs: readonly Node[]; readonly alias?: string }>(
  title: string,
  { roots, nodes, scalarsOf, describe }: Graph<Node>,
): Outline {
  const indices = new Map<object, number>(nodes.map((node, index) => [node, index]));
  const indexOf = (node: object): number => indices.get(node) ?? -1;
  const steps = nodes.map((node): OutlineStep => {
    const [text, ...notes] = describe(node, (other) => `#${indexOf(other) + 1}`);
    const outputs = roots.flatMap((root, index) => (root === node && roots.length > 1 ? `is output ${index + 1}` : []));
    return {
      text: node.alias === undefined ? text : `${node.alias} = ${text}`,
      notes: [...notes, ...outputs],
      inputs: node.inputs.map(indexOf),
      scalars: scalarsOf(node).map(indexOf),
    };
  });
  return { title, steps };
}
