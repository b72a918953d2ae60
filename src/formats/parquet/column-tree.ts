import type { Field } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import { elementOf, isOpenTuple, mapValueOf, membersOf } from '../../schema/nested-fields.ts';
import { isScalar } from '../../schema/pig-type.ts';
import { isPlainList, itemOf } from '../../schema/plain-lists.ts';

/** A field as Parquet nests it. Lists and maps have the three levels that the format asks for. */
export interface ColumnNode {
  readonly name: string;
  readonly repetition: 'OPTIONAL' | 'REQUIRED' | 'REPEATED';
  readonly annotation?: 'LIST' | 'MAP';
  /** The indices that lead through Arrow's children, from the parent's column to this node's. */
  readonly route: readonly number[];
  readonly field: Field;
  readonly children: readonly ColumnNode[];
}

/** What has a column chunk: the nodes from a top-level field down to simple values. */
export type Leaf = readonly ColumnNode[];

export function columnNodes(fields: readonly Field[]): ColumnNode[] {
  return fields.map((field, index) => nodeOf(field, field.name, [index]));
}

export function leavesOf(nodes: readonly ColumnNode[]): Leaf[] {
  return nodes.flatMap((node) =>
    node.children.length === 0 ? [[node]] : leavesOf(node.children).map((below) => [node, ...below]),
  );
}

export function fieldOfLeaf(leaf: Leaf): Field {
  return leaf[leaf.length - 1].field;
}

function nodeOf(field: Field, name: string, route: number[]): ColumnNode {
  const kind = kindOf(field);
  const node: ColumnNode = { name, repetition: 'OPTIONAL', route, field, children: [] };
  if (isScalar(kind)) return node;
  if (kind === 'tuple' && !isOpenTuple(field)) return { ...node, children: columnNodes(membersOf(field)) };
  const repeated = (group: string, children: ColumnNode[]): ColumnNode[] => [
    { name: group, repetition: 'REPEATED', route: [], field, children },
  ];
  if (kind === 'map') {
    const key: ColumnNode = { ...nodeOf(membersOf(elementOf(field))[0], 'key', [0, 0]), repetition: 'REQUIRED' };
    const value = nodeOf(mapValueOf(field), 'value', [0, 1]);
    return { ...node, annotation: 'MAP', children: repeated('key_value', [key, value]) };
  }
  const element = isPlainList(field)
    ? nodeOf(itemOf(field), 'element', [0, 0])
    : nodeOf(elementOf(field), 'element', [0]);
  return { ...node, annotation: 'LIST', children: repeated('list', [element]) };
}
