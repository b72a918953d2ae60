import type { Expression } from '../../expressions/expression.ts';
import { rewrite } from '../../expressions/traverse.ts';
import { expressionsOf, mapExpressions } from '../../operators/step-expressions.ts';
import { knownMembersOf } from '../../schema/nested-fields.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { type BoundLoad, type BoundNode, readersOf, schemaOf } from '../bound-plan.ts';
import { addParts, type Parts, partsOfMember, WHOLE } from '../parts.ts';
import type { StepNode } from './column-needs.ts';
import { itemsByColumn } from './items-by-column.ts';
import { type Traced, trace, tracedRow } from './parts-read.ts';
import { rebuildPlan, relinked } from './rewrite-plan.ts';

/** Tells each source which members and map keys are read. No type changes: what a source leaves out is null. */
export function pruneNested(roots: readonly BoundNode[]): BoundNode[] {
  const nodes = [...readersOf(roots).keys()];
  const read = new Map<object, Parts>(nodes.map((node) => [node, {}]));
  const partsOf = (node: object): Parts => read.get(node) as Parts;
  const rowOf = (node: BoundNode): Traced => tracedRow(schemaOf(node), partsOf(node));
  for (const root of roots) rowOf(root).read(WHOLE);
  for (const node of nodes.toReversed()) {
    if (node.kind === 'load') continue;
    readInputs(node, partsOf(node), node.inputs.map(rowOf));
    for (const expression of expressionsOf(node)) {
      rewrite(expression, (part) => void (part.kind === 'scalar' && addParts(partsOf(part.relation), WHOLE)));
    }
  }
  return rebuildPlan(roots, nodes, (node, replacementOf) =>
    node.kind === 'load' ? withParts(node, partsOf(node)) : relinked(node, replacementOf),
  );
}

function withParts(load: BoundLoad, read: Parts): BoundLoad {
  const { recordSchema, positions, filters = [] } = load.scan;
  if (isUnknown(recordSchema) || !recordSchema.fields.some(({ type }) => type.children)) return load;
  const parts: Parts = {};
  for (const [index, position] of (positions ?? [...recordSchema.fields.keys()]).entries()) {
    addParts(parts, { members: { [position]: partsOfMember(read, index) ?? {} } });
  }
  for (const filter of filters) trace(filter, [tracedRow(recordSchema, parts)])?.read(WHOLE);
  return { ...load, scan: { ...load.scan, parts } };
}

function readInputs(node: StepNode, read: Parts, inputs: readonly Traced[]): void {
  if (node.kind === 'foreach') return void readItems(node, read, inputs[0]);
  mapExpressions(node, (expression, input): Expression => {
    trace(expression, [inputs[input]])?.read(WHOLE);
    return expression;
  });
  const widthOf = (input: number): number => schemaOf(node.inputs[input]).fields.length;
  const passOn = (input: number, offset: number): void => inputs[input].read(columnsAt(read, offset, widthOf(input)));
  switch (node.kind) {
    case 'filter':
    case 'assert':
    case 'limit':
    case 'sample':
    case 'order':
    case 'await':
    case 'union':
      for (const input of inputs.keys()) passOn(input, 0);
      break;
    case 'rank':
      passOn(0, 1);
      break;
    case 'join':
    case 'cross':
      passOn(0, 0);
      if (node.kind === 'cross' || !node.only) passOn(1, widthOf(0));
      break;
    case 'group':
      for (const [side, input] of inputs.entries()) input.read(partsOfMember(read, side + 1) ?? {});
      break;
    default:
      for (const input of inputs) input.read(WHOLE);
  }
}

function readItems(node: Extract<StepNode, { kind: 'foreach' }>, read: Parts, row: Traced): void {
  const byColumn = isUnknown(schemaOf(node)) ? undefined : itemsByColumn(node.items, schemaOf(node.inputs[0]));
  let offset = 0;
  for (const item of node.items) {
    let width = item.flatten ? 0 : 1;
    while (item.flatten && byColumn?.[offset + width] === item) width++;
    const value = trace(item.expression, [row]);
    const isCast = item.as?.some(({ type }) => type !== undefined);
    if (!byColumn || isCast) value?.read(WHOLE);
    else if (!item.flatten) value?.read(partsOfMember(read, offset) ?? {});
    else value?.read(spreadsMembers(value, width) ? columnsAt(read, offset, width) : WHOLE);
    offset += width;
  }
}

function spreadsMembers({ field }: Traced, width: number): boolean {
  return knownMembersOf(field)?.length === width;
}

/** What is read of some columns, numbered from the first of them. */
function columnsAt(read: Parts, offset: number, width: number): Parts {
  if (read.isWhole) return WHOLE;
  const within = Object.entries(read.members ?? {})
    .map(([position, parts]) => [Number(position) - offset, parts] as const)
    .filter(([position]) => position >= 0 && position < width);
  return within.length > 0 ? { members: Object.fromEntries(within) } : {};
}
