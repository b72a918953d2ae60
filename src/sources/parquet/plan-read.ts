// What a request needs of a file, and how that is shared out.
import { mayMatch } from '../condition.ts';
import type { ByteRange, ReadRequest } from '../source.ts';
import { type ParquetFile, type PlacedRowGroup, rowGroupsOf, selected } from './parquet-file.ts';
import { leavesUnder, type SchemaNode } from './schema-tree.ts';
import { rangeOf } from './statistics.ts';

/** The text that takes about as long to work on as a value, however small its encoding makes that. */
const TEXT_BYTES_PER_VALUE = 4;

export function planRead(
  file: ParquetFile,
  rowGroups: readonly PlacedRowGroup[],
  { fields, filters }: ReadRequest,
): { columns: readonly SchemaNode[]; rowGroups: PlacedRowGroup[] } {
  const mayHaveRows = (rowGroup: PlacedRowGroup): boolean =>
    filters.every(({ condition }) => mayMatch(condition, (path) => rangeOf(file, rowGroup, path)));
  return { columns: fields ? selected(file.columns, fields) : file.columns, rowGroups: rowGroups.filter(mayHaveRows) };
}

export function textBytesOfRead(file: ParquetFile, request: ReadRequest): number {
  const { columns, rowGroups } = planRead(file, rowGroupsOf(file), request);
  const indices = leavesUnder(columns).map(({ chunkIndex }) => chunkIndex);
  return rowGroups.reduce((sum, rowGroup) => sum + textBytesOf(rowGroup, indices), 0);
}

/** Runs of whole row groups. */
export function cutIntoSplits(file: ParquetFile, targetBytes: number): ByteRange[] {
  const starts = [0];
  let gathered = 0;
  for (const rowGroup of rowGroupsOf(file)) {
    if (gathered >= targetBytes) {
      starts.push(rowGroup.start);
      gathered = 0;
    }
    gathered += textBytesOf(rowGroup, [...rowGroup.columns.keys()]);
  }
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? Number.POSITIVE_INFINITY }));
}

function textBytesOf({ columns }: PlacedRowGroup, chunkIndices: readonly number[]): number {
  return chunkIndices.reduce((sum, index) => {
    const { valueCount = 0, uncompressedBytes = 0 } = columns[index].metadata ?? {};
    return sum + Math.max(TEXT_BYTES_PER_VALUE * valueCount, uncompressedBytes);
  }, 0);
}
