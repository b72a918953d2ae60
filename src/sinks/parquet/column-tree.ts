import { type Field, Type } from 'apache-arrow';
import type { SchemaElement } from '../../formats/parquet/metadata.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { elementOf, isOpenTuple, membersOf } from '../../schema/nested-fields.ts';
import { originOf } from '../../schema/origin.ts';
import { isScalar } from '../../schema/pig-type.ts';
import { isPlainList, itemOf } from '../../schema/plain-lists.ts';
import { type ColumnType, columnTypeOf } from './column-types.ts';

/** A field as Parquet nests it. Lists and maps have the three levels that the format asks for. */
export interface ColumnNode {
  readonly name: string;
  readonly repetition: 'OPTIONAL' | 'REQUIRED' | 'REPEATED';
  readonly annotation?: 'LIST' | 'MAP';
  /** The indices that lead through Arrow's children, from the parent's column to this node's. */
  readonly route: readonly number[];
  /** Only a node without children has one. */
  readonly type?: ColumnType;
  readonly children: readonly ColumnNode[];
}

/** What has a column chunk. */
export interface Leaf extends ColumnType {
  /** From a top-level field down to simple values. */
  readonly path: readonly ColumnNode[];
}

export function columnNodes(fields: readonly Field[]): ColumnNode[] {
  return fields.map((field, index) => nodeOf(field, field.name, [index], false));
}

export function leavesOf(nodes: readonly ColumnNode[], above: readonly ColumnNode[] = []): Leaf[] {
  return nodes.flatMap((node) => {
    const path = [...above, node];
    return node.type ? { ...node.type, path } : leavesOf(node.children, path);
  });
}

/** A node and all that is below it, depth first. */
export function schemaElementsOf({ name, repetition, annotation, type, children }: ColumnNode): SchemaElement[] {
  if (type) return [{ ...type.element, repetition }];
  const annotated = annotation && { convertedType: annotation, logicalType: { [annotation]: {} } };
  return [{ name, repetition, childCount: children.length, ...annotated }, ...children.flatMap(schemaElementsOf)];
}

/** A child is required if the type that its parent came as says so. */
function nodeOf(field: Field, name: string, route: number[], isRequired: boolean): ColumnNode {
  const [kind, origin] = [kindOf(field), originOf(field)];
  const node: ColumnNode = { name, repetition: isRequired ? 'REQUIRED' : 'OPTIONAL', route, children: [] };
  const required = origin?.required ?? [];
  if (isScalar(kind)) return { ...node, type: columnTypeOf(field, name) };
  if (kind === 'tuple' && !isOpenTuple(field)) {
    const members = membersOf(field);
    return {
      ...node,
      children: members.map((each, at) => nodeOf(each, each.name, [at], required.includes(each.name))),
    };
  }
  const repeated = (group: string, children: ColumnNode[]): ColumnNode[] => [
    { name: group, repetition: 'REPEATED', route: [], children },
  ];
  if (kind === 'map' || origin?.type.typeId === Type.Map) {
    const [key, value] = membersOf(elementOf(field));
    const entry = [nodeOf(key, 'key', [0, 0], true), nodeOf(value, 'value', [0, 1], required.includes('value'))];
    return { ...node, annotation: 'MAP', children: repeated('key_value', entry) };
  }
  const element = isPlainList(field)
    ? nodeOf(itemOf(field), 'element', [0, 0], required.length > 0)
    : nodeOf(elementOf(field), 'element', [0], required.length > 0);
  return { ...node, annotation: 'LIST', children: repeated('list', [element]) };
}
