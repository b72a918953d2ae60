// What a column chunk's statistics can be trusted to say. In doubt they say nothing, and the rows are read.
import { DataType, type Field, TimeUnit } from 'apache-arrow';
import { importColumn } from '../../columns/arrow/import-column.ts';
import type { Value } from '../../columns/datum.ts';
import { toValues } from '../../columns/values.ts';
import { Damage } from '../../formats/parquet/damage.ts';
import type { RowGroup, Statistics } from '../../formats/parquet/metadata.ts';
import { hasOrder, logicalTypeOf, storedWidth } from '../../formats/parquet/stored-types.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { membersOf } from '../../schema/nested-fields.ts';
import type { ValueRange } from '../condition.ts';
import type { Footer } from './footer.ts';
import { leafColumn } from './leaf-column.ts';
import type { ParquetFile } from './parquet-file.ts';
import type { LeafNode, SchemaNode } from './schema-tree.ts';

type Bound = NonNullable<Value> | undefined;

/** The old bounds compare as signed, which suits only these. */
const SIGNED = ['BOOLEAN', 'INT32', 'INT64', 'FLOAT', 'DOUBLE'];
/** Before Arrow 4, it compared the bytes of decimals wrongly. */
const MISORDERS_DECIMALS = /^parquet-cpp version/;

export function rangeOf(file: ParquetFile, rowGroup: RowGroup, path: readonly string[]): ValueRange | undefined {
  const found = leafAt(file.columns, file.schema.fields, path);
  const statistics = found && rowGroup.columns[found.leaf.chunkIndex].metadata?.statistics;
  if (!found || !statistics || DataType.isNull(found.leaf.field.type)) return undefined;
  const { leaf, held } = found;
  const { type } = leaf.field;
  const counts = { nullCount: statistics.nullCount, rowCount: rowGroup.rowCount, mayHaveNaN: DataType.isFloat(type) };
  const [min, max] = trustedBounds(file.footer, leaf, statistics).map((bytes) => bytes && boundOf(leaf, held, bytes));
  // A NaN in one bound shows that the writer's comparisons were upset.
  if (Number.isNaN(min) || Number.isNaN(max)) return counts;
  const isFloored = max instanceof Date && DataType.isTimestamp(type) && type.unit > TimeUnit.MILLISECOND;
  return { ...counts, min, max: isFloored ? new Date(max.getTime() + 1) : max };
}

/** With its field as the engine holds it. */
function leafAt(
  nodes: readonly SchemaNode[],
  fields: readonly Field[],
  [name, ...rest]: readonly string[],
): { leaf: LeafNode; held: Field } | undefined {
  const index = fields.findIndex((field) => field.name === name);
  const [node, held] = [nodes[index], fields[index]];
  if (node?.kind === 'struct') return leafAt(node.children, membersOf(held), rest);
  return node?.kind === 'leaf' && rest.length === 0 ? { leaf: node, held } : undefined;
}

function trustedBounds(footer: Footer, leaf: LeafNode, statistics: Statistics): (Uint8Array | undefined)[] {
  const { element, chunkIndex } = leaf;
  const { INTEGER, DECIMAL } = logicalTypeOf(element);
  const isSigned = SIGNED.includes(element.type ?? '') && INTEGER?.isSigned !== false;
  if (!hasOrder(element) || (footer.columnOrders && !footer.columnOrders[chunkIndex]?.TYPE_ORDER)) return [];
  if (DECIMAL && !isSigned && MISORDERS_DECIMALS.test(footer.createdBy ?? '')) return [];
  const { min, max, legacyMin, legacyMax } = statistics;
  if (min || max) return [min, max];
  return isSigned ? [legacyMin, legacyMax] : [];
}

/** A bound of text or bytes may have been cut short, even inside a character, and is still a bound of the bytes. */
function boundOf(leaf: LeafNode, held: Field, bytes: Uint8Array): Bound {
  const { field, element } = leaf;
  if (kindOf(held) === 'bytearray') return bytes;
  // Numbers that were written as digits are in the order of text.
  if (DataType.isUtf8(field.type)) return kindOf(held) === 'chararray' ? bytes : undefined;
  const width = storedWidth(element) || bytes.length;
  if (bytes.length !== width || width === 0) return undefined;
  try {
    const column = withWorkspace((workspace) => {
      const stored = { workspace, length: 1, validity: undefined, width, values: workspace.put(bytes), offsets: 0 };
      return leafColumn(leaf, stored, () => {});
    });
    return toValues(importColumn(column, held), held)[0] as Bound;
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}
