// A file's schema as the Arrow fields that it stands for, whichever of the layouts of lists and maps it has.
import { Field, List, Map_, Struct, type TimeUnit } from 'apache-arrow';
import { limitExceeded } from '../../errors/limits.ts';
import { quote } from '../../errors/quote.ts';
import { requireSound, Unsupported } from '../../formats/parquet/damage.ts';
import type { SchemaElement } from '../../formats/parquet/metadata.ts';
import { storedField } from '../../formats/parquet/stored-types.ts';
import type { Input } from '../../io/input.ts';
import { distinctNames } from '../../schema/distinct-names.ts';

/** A level is decoded into a byte. */
const MOST_LEVELS = 255;

/** The number of optional or repeated nodes on the way to a node, and of the repeated ones alone. */
export interface Depth {
  readonly definition: number;
  readonly repetition: number;
}

interface Node extends Depth {
  readonly field: Field;
}

export interface LeafNode extends Node {
  readonly kind: 'leaf';
  readonly element: SchemaElement;
  /** For messages: its names in the file, joined by dots. */
  readonly path: string;
  /** The position of its chunk in a row group. */
  readonly chunkIndex: number;
}

export interface GroupNode extends Node {
  readonly kind: 'struct' | 'list' | 'map';
  /** A list has one, and so has a map: the struct of key and value. */
  readonly children: readonly SchemaNode[];
}

/** A value is null where its level is below the node's `definition`. */
export type SchemaNode = LeafNode | GroupNode;

interface Stored extends Depth {
  readonly element: SchemaElement;
  readonly path: string;
  readonly chunkIndex: number;
  readonly children: Stored[];
}

export function schemaTree(elements: readonly SchemaElement[], input: Input, int96Unit: TimeUnit): SchemaNode[] {
  const nodeOf = (stored: Stored): SchemaNode =>
    isRepeated(stored) ? listOf(stored.element.name, stored, singleOf(stored)) : singleOf(stored);

  /** One value of a node, even if it is repeated. */
  function singleOf(stored: Stored): SchemaNode {
    const { element, children, definition, repetition, path, chunkIndex } = stored;
    const { name, logicalType, convertedType } = element;
    if (children.length === 0) {
      return {
        kind: 'leaf',
        field: storedField(element, int96Unit),
        element,
        path,
        chunkIndex,
        definition,
        repetition,
      };
    }
    const [repeated] = children;
    if (children.length > 1 || !isRepeated(repeated)) return structOf(stored, children.map(nodeOf));
    const isMap = logicalType?.MAP || convertedType === 'MAP' || convertedType === 'MAP_KEY_VALUE';
    if (isMap && repeated.children.length === 2) {
      return listOf(name, repeated, structOf(repeated, repeated.children.map(nodeOf)), 'map');
    }
    // A map without values is the list of its keys.
    if (isMap && repeated.children.length === 1) return listOf(name, repeated, nodeOf(repeated.children[0]));
    if (!logicalType?.LIST && convertedType !== 'LIST') return structOf(stored, [nodeOf(repeated)]);
    return listOf(name, repeated, singleOf(isElement(repeated, name) ? repeated : repeated.children[0]));
  }

  return nest(elements, input).map(nodeOf);
}

export function leavesUnder(nodes: readonly SchemaNode[]): LeafNode[] {
  return nodes.flatMap((node) => (node.kind === 'leaf' ? node : leavesUnder(node.children)));
}

/** The same struct, list or map around other children. */
export function withChildren({ kind, field, definition, repetition }: GroupNode, children: SchemaNode[]): GroupNode {
  const node = groupOf(kind, field.name, { definition, repetition }, children);
  return { ...node, field: field.clone({ type: node.field.type }) };
}

function groupOf(
  kind: GroupNode['kind'],
  name: string,
  { definition, repetition }: Depth,
  children: SchemaNode[],
): GroupNode {
  const present = kind === 'struct' ? definition : definition + 1;
  const fields = children.map((child) => child.field.clone({ nullable: child.definition > present }));
  const type = kind === 'struct' ? new Struct(fields) : kind === 'list' ? new List(fields[0]) : new Map_(fields[0]);
  return { kind, field: new Field(name, type, true), children, definition, repetition };
}

function isRepeated({ element }: Stored): boolean {
  return element.repetition === 'REPEATED';
}

/** The format's rules for telling a list of two levels from one of three. */
function isElement({ element: { name }, children }: Stored, listName: string): boolean {
  return children.length !== 1 || isRepeated(children[0]) || name === 'array' || name === `${listName}_tuple`;
}

function structOf(stored: Stored, children: SchemaNode[]): GroupNode {
  return groupOf('struct', stored.element.name, stored, children);
}

function listOf(name: string, repeated: Depth, element: SchemaNode, kind: 'list' | 'map' = 'list'): GroupNode {
  const depth = { definition: repeated.definition - 1, repetition: repeated.repetition - 1 };
  return groupOf(kind, name, depth, [{ ...element, field: element.field.clone({ name: 'item' }) }]);
}

/** The elements come depth first, after their root. A group without columns holds nothing, and is left out. */
function nest(elements: readonly SchemaElement[], { name, limits }: Input): Stored[] {
  let [next, chunkCount] = [1, 0];
  function childrenOf({ childCount = 0 }: SchemaElement, above: Depth, names: string[]): Stored[] {
    const nesting = names.length;
    if (nesting > limits.dataDepth) throw limitExceeded(limits, 'dataDepth', `${quote(name)} is nested too deeply`);
    if (nesting > MOST_LEVELS) throw new Unsupported(`a schema of more than ${MOST_LEVELS} levels`);
    const found: Stored[] = [];
    for (let index = 0; index < childCount; index++) {
      const element = elements[next++];
      requireSound(element, 'a schema that ends early');
      requireSound(element.repetition !== 'unknown', `${quote(element.name)} has no valid repetition`);
      const definition = above.definition + Number((element.repetition ?? 'REQUIRED') !== 'REQUIRED');
      const depth = { definition, repetition: above.repetition + Number(element.repetition === 'REPEATED') };
      const children = childrenOf(element, depth, [...names, element.name]);
      const path = [...names, element.name].join('.');
      if (children.length > 0) found.push({ element, path, ...depth, children, chunkIndex: -1 });
      else if (element.type) found.push({ element, path, ...depth, children, chunkIndex: chunkCount++ });
    }
    const distinct = distinctNames(found.map(({ element }) => element.name));
    return found.map((stored, index) => ({ ...stored, element: { ...stored.element, name: distinct[index] } }));
  }
  requireSound(elements.length > 0, 'no schema');
  const top = childrenOf(elements[0], { definition: 0, repetition: 0 }, []);
  requireSound(next === elements.length, 'a schema with columns outside its root');
  return top;
}
