import type { Schema } from 'apache-arrow';
import { rewrite } from '../expressions/traverse.ts';
import type { Input } from '../io/input.ts';
import { operatorOf } from '../operators/operator-table.ts';
import { expressionsOf } from '../operators/step-expressions.ts';
import type { BoundStep } from '../operators/steps.ts';
import type { Source } from '../sources/source.ts';
import type { FormatReference } from './formats/format-reference.ts';
import { inputsFirst } from './inputs-first.ts';
import type { Labels } from './logical-plan.ts';
import { type Scan, schemaOfScan } from './scan.ts';

/** A plan whose inputs are found, whose types are checked, and whose fields are known by position. */
export type BoundNode = (LoadStep | BoundStep) & Labels & { readonly inputs: readonly BoundNode[] };
export type BoundLoad = Extract<BoundNode, { kind: 'load' }>;

interface LoadStep {
  readonly kind: 'load';
  readonly location: string;
  readonly files: readonly Input[];
  readonly format: FormatReference<Source>;
  readonly source: Source;
  readonly scan: Scan;
}

const schemas = new WeakMap<BoundNode, Schema>();

export function schemaOf(node: BoundNode): Schema {
  const schema =
    schemas.get(node) ??
    (node.kind === 'load' ? schemaOfScan(node.scan) : operatorOf(node).schema(node, node.inputs.map(schemaOf)));
  schemas.set(node, schema);
  return schema;
}

/** The load of a plan's first input. */
export function loadOf(node: BoundNode): BoundLoad {
  let first = node;
  while (first.kind !== 'load') [first] = first.inputs;
  return first;
}

/** The relations that a node reads as scalars, each once. */
export function scalarsOf(node: BoundNode): BoundNode[] {
  const relations = new Set<BoundNode>();
  for (const expression of node.kind === 'load' ? [] : expressionsOf(node)) {
    rewrite(expression, (part) => void (part.kind === 'scalar' && relations.add(part.relation as BoundNode)));
  }
  return [...relations];
}

/** Every node of some plans, inputs first, with the nodes that read it. A root's own output is an `undefined`. */
export function readersOf(roots: readonly BoundNode[]): Map<BoundNode, (BoundNode | undefined)[]> {
  const readers = new Map<BoundNode, (BoundNode | undefined)[]>();
  const partsOf = (node: BoundNode): BoundNode[] => [...scalarsOf(node), ...node.inputs];
  for (const node of inputsFirst(roots, partsOf)) {
    readers.set(node, []);
    for (const part of partsOf(node)) readers.get(part)?.push(node);
  }
  for (const root of roots) readers.get(root)?.push(undefined);
  return readers;
}
