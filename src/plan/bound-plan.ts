import type { Schema } from 'apache-arrow';
import type { Expression } from '../expressions/expression.ts';
import type { Input } from '../io/input.ts';
import { type GeneratedColumn, generatedSchema } from '../operators/foreach.ts';
import type { Source } from '../sources/source.ts';
import type { FormatReference } from './formats/format-reference.ts';
import { type Scan, schemaOfScan } from './scan.ts';

/** A plan whose inputs are found, whose types are checked, and whose fields are known by position. */
export type BoundNode = BoundLoad | (BoundStep & { readonly input: BoundNode });

export interface BoundLoad {
  readonly kind: 'load';
  readonly location: string;
  readonly inputs: readonly Input[];
  readonly format: FormatReference<Source>;
  readonly source: Source;
  readonly scan: Scan;
}

export type BoundStep =
  | { readonly kind: 'filter'; readonly condition: Expression }
  | { readonly kind: 'foreach'; readonly columns: readonly GeneratedColumn[] }
  | { readonly kind: 'limit'; readonly count: number };

export function schemaAfter(step: BoundStep, input: Schema): Schema {
  return step.kind === 'foreach' ? generatedSchema(step.columns, input) : input;
}

const schemas = new WeakMap<BoundNode, Schema>();

export function schemaOf(node: BoundNode): Schema {
  const schema =
    schemas.get(node) ?? (node.kind === 'load' ? schemaOfScan(node.scan) : schemaAfter(node, schemaOf(node.input)));
  schemas.set(node, schema);
  return schema;
}

export function loadOf(node: BoundNode): BoundLoad {
  return node.kind === 'load' ? node : loadOf(node.input);
}
