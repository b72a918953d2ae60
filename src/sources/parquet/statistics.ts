// What a column chunk's statistics can be trusted to say. In doubt they say nothing, and the rows are read.
import { DataType, TimeUnit } from 'apache-arrow';
import { importColumn } from '../../columns/arrow/import-column.ts';
import { nearestField } from '../../columns/arrow/nearest-field.ts';
import type { Value } from '../../columns/datum.ts';
import { toValues } from '../../columns/values.ts';
import { Damage } from '../../formats/parquet/damage.ts';
import type { RowGroup, Statistics } from '../../formats/parquet/metadata.ts';
import { hasOrder, logicalTypeOf, storedWidth } from '../../formats/parquet/stored-types.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { EXTENSION } from '../../schema/arrow-fields.ts';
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
  const leaf = leafAt(file.columns, path);
  const statistics = leaf && rowGroup.columns[leaf.chunkIndex].metadata?.statistics;
  if (!leaf || !statistics || DataType.isNull(leaf.field.type)) return undefined;
  const { type } = leaf.field;
  const counts = { nullCount: statistics.nullCount, rowCount: rowGroup.rowCount, mayHaveNaN: DataType.isFloat(type) };
  const [min, max] = trustedBounds(file.footer, leaf, statistics).map((bytes) => bytes && boundOf(leaf, bytes));
  // A NaN in one bound shows that the writer's comparisons were upset.
  if (Number.isNaN(min) || Number.isNaN(max)) return counts;
  const isFloored = max instanceof Date && DataType.isTimestamp(type) && type.unit > TimeUnit.MILLISECOND;
  return { ...counts, min, max: isFloored ? new Date(max.getTime() + 1) : max };
}

function leafAt(nodes: readonly SchemaNode[], [name, ...rest]: readonly string[]): LeafNode | undefined {
  const node = nodes.find(({ field }) => field.name === name);
  if (node?.kind === 'struct') return leafAt(node.children, rest);
  return node?.kind === 'leaf' && rest.length === 0 ? node : undefined;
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
function boundOf(leaf: LeafNode, bytes: Uint8Array): Bound {
  const { field, element } = leaf;
  const { type, metadata } = field;
  if (DataType.isUtf8(type) || DataType.isBinary(type)) return bytes;
  if (DataType.isFixedSizeBinary(type) && !metadata.has(EXTENSION)) return bytes;
  const width = storedWidth(element) || bytes.length;
  if (bytes.length !== width || width === 0) return undefined;
  try {
    const column = withWorkspace((workspace) => {
      const stored = { workspace, length: 1, validity: undefined, width, values: workspace.put(bytes), offsets: 0 };
      return leafColumn(leaf, stored, () => {});
    });
    const held = nearestField(field);
    return toValues(importColumn(column, held), held)[0] as Bound;
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}
