import { Schema, TimeUnit } from 'apache-arrow';
import { nearestSchema } from '../../columns/arrow/nearest-field.ts';
import { quote } from '../../errors/quote.ts';
import { requireSound, Unsupported } from '../../formats/parquet/damage.ts';
import { MAGIC } from '../../formats/parquet/magic.ts';
import { ARROW_SCHEMA_KEY, type ChunkMetadata, type RowGroup } from '../../formats/parquet/metadata.ts';
import type { ParquetSourceOptions } from '../../formats/parquet/options.ts';
import type { Input } from '../../io/input.ts';
import type { ByteRange, RequestedField } from '../source.ts';
import { type Footer, readFooter } from './footer.ts';
import { inFile } from './refusals.ts';
import { type LeafNode, leavesUnder, type SchemaNode, schemaTree, withChildren } from './schema-tree.ts';

const INT96_UNITS = { ms: TimeUnit.MILLISECOND, us: TimeUnit.MICROSECOND, ns: TimeUnit.NANOSECOND };
/** Before 1.2.9, parquet-mr left the header of the dictionary page out of a chunk's size. */
const UNDERCOUNTS = /^parquet-mr(?! version (1\.([3-9]|\d\d)|[2-9]))/;
const MOST_UNDERCOUNTED_BYTES = 100;

/** The files of a dataset mostly have one schema, which costs more to work out than a small file does to read. */
let latest: WeakRef<Columns & { readonly key: string }> | undefined;

export interface ParquetFile extends Columns {
  readonly input: Input;
  readonly footer: Footer;
}

interface Columns {
  readonly columns: readonly SchemaNode[];
  /** As the engine holds the columns. */
  readonly schema: Schema;
}

export interface PlacedRowGroup extends RowGroup {
  readonly index: number;
  readonly rowsBefore: number;
  /** About where it starts. Unlike the true offsets, these are sure to ascend. */
  readonly start: number;
}

export async function openFile(input: Input, { int96Unit = 'ns' }: ParquetSourceOptions): Promise<ParquetFile> {
  try {
    const footer = await readFooter(input);
    const { columns, schema } = await columnsOf(footer, input, INT96_UNITS[int96Unit]);
    const chunkCount = leavesUnder(columns).length;
    for (const { columns: chunks, rowCount } of footer.rowGroups) {
      requireSound(chunks.length === chunkCount, 'a row group whose columns are not those of the schema');
      requireSound(rowCount >= 0 && Number.isSafeInteger(rowCount), `a row group of ${rowCount} rows`);
    }
    // Some writers leave the total at 0.
    const rowCount = footer.rowGroups.reduce((sum, rowGroup) => sum + rowGroup.rowCount, 0);
    requireSound(rowCount >= footer.rowCount, `row groups that hold ${rowCount} of its ${footer.rowCount} rows`);
    return { input, footer, columns, schema };
  } catch (error) {
    throw inFile(input, error);
  }
}

async function columnsOf({ schema: elements, keyValues }: Footer, input: Input, int96Unit: TimeUnit): Promise<Columns> {
  const hints = keyValues?.find(({ key }) => key === ARROW_SCHEMA_KEY)?.value;
  const key = JSON.stringify([elements, hints, int96Unit, input.limits]);
  const known = latest?.deref();
  if (known?.key === key) return known;
  const columns = schemaTree(elements, input, int96Unit);
  const stored = columns.map(({ field }) => field);
  const fields = hints ? (await import('./arrow-hints.ts')).withArrowHints(stored, hints, input) : stored;
  const found = { key, columns, schema: nearestSchema(new Schema(fields)) };
  latest = new WeakRef(found);
  return found;
}

/** The columns or members that are asked for, in the order of the file, each with only the members asked of it. */
export function selected(nodes: readonly SchemaNode[], requested: readonly RequestedField[]): SchemaNode[] {
  const byName = new Map(requested.map((wanted) => [wanted.field.name, wanted]));
  return nodes.flatMap((node) => {
    const wanted = byName.get(node.field.name);
    return wanted ? narrowed(node, wanted) : [];
  });
}

/** A list of anything but structs is a bag whose tuples the file knows nothing of, and a map needs both its members. */
function narrowed(node: SchemaNode, wanted: RequestedField): SchemaNode {
  if (node.kind === 'leaf' || !wanted.members || node.kind === 'map') return node;
  if (node.kind === 'struct') return withChildren(node, selected(node.children, wanted.members));
  const [element] = node.children;
  return element.kind === 'struct' ? withChildren(node, [narrowed(element, wanted)]) : node;
}

/** Those that have rows. */
export function rowGroupsOf({ footer }: ParquetFile): PlacedRowGroup[] {
  let [start, rowsBefore] = [0, 0];
  const placed = footer.rowGroups.map((rowGroup, index) => {
    const place = { index, start, rowsBefore };
    start += rowGroup.columns.reduce((sum, { metadata }) => sum + Math.max(1, metadata?.compressedBytes ?? 0), 0);
    rowsBefore += rowGroup.rowCount;
    return { ...rowGroup, ...place };
  });
  return placed.filter(({ rowCount }) => rowCount > 0);
}

export function chunkOf({ footer }: ParquetFile, rowGroup: RowGroup, leaf: LeafNode): ChunkMetadata & ByteRange {
  const { metadata, filePath } = rowGroup.columns[leaf.chunkIndex];
  if (filePath) throw new Unsupported(`its pages in another file, ${quote(filePath)}`);
  requireSound(metadata?.type === leaf.element.type && metadata, 'a column chunk of the wrong type');
  const { dataPageOffset, dictionaryPageOffset = 0, compressedBytes, valueCount } = metadata;
  const agrees = leaf.repetition > 0 ? valueCount >= rowGroup.rowCount : valueCount === rowGroup.rowCount;
  requireSound(agrees, `${valueCount} values for ${rowGroup.rowCount} rows`);
  // Some writers say 0 where there is no dictionary.
  const start = dictionaryPageOffset > 0 ? Math.min(dictionaryPageOffset, dataPageOffset) : dataPageOffset;
  const end = start + compressedBytes;
  requireSound(start >= MAGIC.length && end >= start && end <= footer.offset, 'a column chunk outside the file');
  const slack = UNDERCOUNTS.test(footer.createdBy ?? '') ? MOST_UNDERCOUNTED_BYTES : 0;
  return { ...metadata, start, end: Math.min(end + slack, footer.offset) };
}
