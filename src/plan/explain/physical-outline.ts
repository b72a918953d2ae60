import { Schema } from 'apache-arrow';
import { knownMembersOf } from '../../schema/nested-fields.ts';
import type { RequestedField } from '../../sources/source.ts';
import { type BoundLoad, type BoundNode, readersOf, scalarsOf, schemaOf } from '../bound-plan.ts';
import { requestOf } from '../scan.ts';
import { type Outline, outlineOf } from './outline.ts';
import { type Names, showExpression, showFunction, showReference, showText } from './show-expression.ts';
import { showLoad, showStep, showUsing, words } from './show-step.ts';

/** The steps that will run. `notesOn` adds what only the runtime knows. */
export function physicalOutline(
  roots: readonly BoundNode[],
  notesOn: (node: BoundNode) => string[] = () => [],
): Outline {
  return outlineOf('Physical plan', {
    roots,
    nodes: [...readersOf(roots).keys()],
    scalarsOf,
    describe: (node, labelOf) => [...showNode(node, labelOf), ...notesOn(node)],
  });
}

function showNode(node: BoundNode, labelOf: (node: object) => string): string[] {
  if (node.kind === 'load') return [showLoad(showText(node.location), node.format), ...showScan(node, labelOf)];
  const inputs = node.inputs.map((input) => ({ label: labelOf(input), names: { schema: schemaOf(input), labelOf } }));
  const [{ label, names }] = inputs;
  switch (node.kind) {
    case 'await': {
      const when = node.when && `when ${showExpression(node.when, names)}`;
      return [words(`await ${showExpression(node.call, names)} for ${label}`, when)];
    }
    case 'aggregate': {
      const columns = names.schema.fields.map((_, position) => showReference(position, names.schema));
      const states = columns.splice(columns.length - node.reducers.length).map((state, index) => {
        const reducer = node.reducers[index];
        if (typeof reducer === 'string') return `${reducer}(${state})`;
        return `${reducer.kind === 'call' ? showFunction(reducer) : 'merge'}(${state})`;
      });
      const keys = columns.length > 0 && `by ${columns.join(', ')}`;
      return [words('aggregate', label, keys, states.length > 0 && `with ${states.join(', ')}`, showUsing(node))];
    }
    default:
      return [showStep(node, inputs)];
  }
}

function showScan({ scan, files }: BoundLoad, labelOf: Names['labelOf']): string[] {
  const { recordSchema: schema, filters = [], limit } = scan;
  const fields = requestOf(scan, () => {})
    .fields?.flatMap((field) => showParts(field, schema))
    .join(', ');
  return [
    `reads ${fields === '' ? 'no field' : (fields ?? 'whole rows')}`,
    ...(scan.dataset?.keys.length
      ? [`opens ${new Set(files.map(({ name }) => name)).size} of ${scan.dataset.files.size} files`]
      : []),
    ...filters.map((filter) => `where ${showExpression(filter, { schema, labelOf })}`),
    ...(limit === undefined ? [] : [`stops after ${limit} ${limit === 1 ? 'row' : 'rows'}`]),
  ];
}

/** `user.name`, `tags#'os'`; and `tags#()` for a map that is only tested for null. */
function showParts({ position, field, members, keys }: RequestedField, holder: Schema): string[] {
  const name = showReference(position, holder);
  if (keys) return keys.length === 0 ? [`${name}#()`] : keys.map((key) => `${name}#${showText(key)}`);
  const tuple = members && new Schema(knownMembersOf(field));
  return tuple ? members.flatMap((member) => showParts(member, tuple).map((part) => `${name}.${part}`)) : [name];
}
