import { shownList } from '../../io/locations.ts';
import { printSchema } from '../../schema/schema-text.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import type { Binding } from '../bind.ts';
import type { Location, PlanNode } from '../logical-plan.ts';
import { type Outline, outlineOf } from './outline.ts';
import { type Names, showExpression, showItems, showList, showReference, showText } from './show-expression.ts';
import { showLoad, showStep, words } from './show-step.ts';

/** The steps as they were written, each with its schema where that differs from its input's. */
export function logicalOutline(roots: readonly PlanNode[], binding: Binding): Outline {
  const schemaNote = (node: PlanNode): string => {
    const schema = binding.schemaOf(node);
    return isUnknown(schema) ? 'has no schema' : `gives ${printSchema(schema)}`;
  };
  return outlineOf('Logical plan', {
    roots,
    nodes: binding.nodes,
    scalarsOf: (node) => binding.scalarsOf(node),
    describe(node, labelOf) {
      const scalars: readonly object[] = binding.scalarsOf(node);
      const names: Names = { labelOf: (relation) => (scalars.includes(relation) ? labelOf(relation) : undefined) };
      const definitions = node.kind === 'foreach' ? (node.definitions ?? []) : [];
      const isNew = node.inputs.length === 0 || schemaNote(node) !== schemaNote(node.inputs[0]);
      return [
        words(
          showNode(node, node.inputs.map(labelOf), names),
          node.parallel !== undefined && `parallel ${node.parallel}`,
        ),
        ...definitions.map(({ name, expression }) => `with ${name} = ${showExpression(expression, names)}`),
        ...(isNew ? [schemaNote(node)] : []),
      ];
    },
  });
}

function showNode(node: PlanNode, labels: readonly string[], names: Names): string {
  switch (node.kind) {
    case 'load':
      return showLoad(showLocation(node.location), node.using);
    case 'extend':
      return `extend ${labels[0]} with ${showItems(node.items, names)}`;
    case 'rename':
      return `rename ${node.names.map(([from, to]) => `${showReference(from)} to ${to}`).join(', ')} in ${labels[0]}`;
    case 'cube': {
      const groupings = node.groupings.map(({ kind, dimensions }) => `${kind}(${showList(dimensions, names)})`);
      return `cube ${labels[0]} by ${groupings.join(', ')}`;
    }
    default:
      return showStep(
        node,
        labels.map((label) => ({ label, names })),
      );
  }
}

function showLocation(location: Location): string {
  if (location.kind === 'paths') return showText(location.paths.map(shownList).join(','));
  return location.kind === 'piped' ? 'what is piped in' : 'a stream';
}
