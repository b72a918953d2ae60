// From the levels and values of leaves to Arrow's columns.
import { bitmapBytes, clearBit, filledBitmap } from '../../columns/bitmap.ts';
import { type Column, makeColumn } from '../../columns/column.ts';
import { getBitmap } from '../../columns/spans.ts';
import type { WarningKind } from '../../errors/warnings.ts';
import { requireSound } from '../../formats/parquet/damage.ts';
import type { Address } from '../../kernels/workspace.ts';
import type { Front } from './column-reader.ts';
import { leafColumn } from './leaf-column.ts';
import type { LeafNode, SchemaNode } from './schema-tree.ts';

/** A value that could not be read as it was written. */
export interface Flaw {
  readonly kind: WarningKind;
  readonly row: number;
  readonly problem: string;
}

export interface Assembly {
  /** By the index of the chunk. */
  readonly fronts: ReadonlyMap<number, Front>;
  /** Added to. */
  readonly flaws: Flaw[];
}

/** A slot whose definition is below `lowest` ends in a null or empty list above the node, and is no value of it. */
export function assemble(node: SchemaNode, assembly: Assembly, lowest = 0): Column {
  const front = assembly.fronts.get(firstLeaf(node).chunkIndex) as Front;
  if (node.kind === 'leaf')
    return front.reader.workspace.scoped(() => assembleLeaf(node, front, lowest, assembly.flaws));
  const { length, validity, offsets } = outline(node, front, lowest);
  const children = node.children.map((child) => assemble(child, assembly, offsets ? node.definition + 1 : lowest));
  const agree = children.every((child) => child.length === (offsets?.[length] ?? length));
  requireSound(agree && !offsets?.[0], 'columns whose levels disagree');
  if (node.kind === 'map') requireSound(children[0].children[0].nullCount === 0, 'a map with a null key');
  return makeColumn(node.field.type, length, { validity, offsets, children });
}

function firstLeaf(node: SchemaNode): LeafNode {
  return node.kind === 'leaf' ? node : firstLeaf(node.children[0]);
}

function assembleLeaf(leaf: LeafNode, front: Front, lowest: number, flaws: Flaw[]): Column {
  const { reader, slotCount, valueCount } = front;
  const { workspace } = reader;
  const { kernels } = workspace;
  const { width, isKnownUtf8 } = reader.values;
  const bitmap = workspace.allocate(bitmapBytes(slotCount));
  const length = kernels.bitsOfLevels(reader.definitions.address, slotCount, lowest, leaf.definition, bitmap);
  const validity = length > valueCount ? getBitmap(workspace, bitmap, length) : undefined;
  let [values, offsets]: Address[] = [reader.values.bytes.address, reader.values.offsets.address];
  if (validity && width > 0) {
    values = workspace.allocate(length * width);
    kernels.spreadFixed(reader.values.bytes.address, width, bitmap, length, values);
  } else if (validity) {
    offsets = workspace.allocate(4 * (length + 1));
    kernels.spreadOffsets(reader.values.offsets.address, bitmap, length, offsets);
  }
  let rows: number[] | undefined;
  const stored = { workspace, length, validity, values, offsets, width, isKnownUtf8 };
  return leafColumn(leaf, stored, (kind, index, problem) => {
    rows ??= rowsOfValues(front, lowest);
    flaws.push({ kind, row: rows[index], problem });
  });
}

function rowsOfValues({ reader, slotCount }: Front, lowest: number): number[] {
  const [definitions, repetitions] = [reader.definitions.view(), reader.repetitions.view()];
  const rows: number[] = [];
  for (let slot = 0, row = -1; slot < slotCount; slot++) {
    if (repetitions[slot] === 0) row++;
    if (definitions[slot] >= lowest) rows.push(row);
  }
  return rows;
}

/** Where a struct or a list is null, and where a list's elements are. Any leaf under it can tell. */
function outline(
  { kind, definition, repetition }: SchemaNode,
  { reader, slotCount }: Front,
  lowest: number,
): { length: number; validity: Uint8Array; offsets: Int32Array | undefined } {
  const [definitions, repetitions] = [reader.definitions.view(), reader.repetitions.view()];
  const validity = filledBitmap(slotCount);
  const offsets = kind === 'struct' ? undefined : new Int32Array(slotCount + 1);
  let [length, elementCount] = [0, 0];
  for (let slot = 0; slot < slotCount; slot++) {
    if (repetitions[slot] <= repetition && definitions[slot] >= lowest) {
      if (definitions[slot] < definition) clearBit(validity, length);
      length++;
    }
    if (repetitions[slot] <= repetition + 1 && definitions[slot] > definition) elementCount++;
    if (offsets) offsets[length] = elementCount;
  }
  return { length, validity, offsets: offsets?.subarray(0, length + 1) };
}
