import { type RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import { sequence } from '../../columns/lists.ts';
import { takeRows } from '../../columns/take.ts';
import type { ParquetSourceOptions } from '../../formats/parquet/options.ts';
import { Workspace } from '../../kernels/workspace.ts';
import { conforming } from '../conform.ts';
import type { ReadContext, ReadRequest, Split } from '../source.ts';
import type { Flaw } from './assemble.ts';
import { openFile, rowGroupsOf } from './parquet-file.ts';
import { planRead } from './plan-read.ts';
import { RowGroupReader } from './row-group-reader.ts';
import { leavesUnder } from './schema-tree.ts';

/** A workspace holds 2 GB, which the pages and dictionaries of a few hundred columns can fill. */
const COLUMNS_PER_WORKSPACE = 128;
const MOST_WORKSPACES = 16;

/** Reads the row groups that start in a split. */
export async function* readRowGroups(
  { input, start, end }: Split,
  request: ReadRequest,
  context: ReadContext,
  options: ParquetSourceOptions,
): AsyncGenerator<RecordBatch> {
  const file = await openFile(input, options);
  const owned = rowGroupsOf(file).filter((rowGroup) => rowGroup.start >= start && rowGroup.start < end);
  const { columns, rowGroups } = context.checksEveryField
    ? { columns: file.columns, rowGroups: owned }
    : planRead(file, owned, request);
  const schema = new Schema(columns.map(({ field }) => field));
  const { limit = Number.POSITIVE_INFINITY, filters } = request;
  let rowsWanted = filters.length > 0 ? Number.POSITIVE_INFINITY : limit;
  const length = Math.min(MOST_WORKSPACES, 1 + Math.floor(leavesUnder(columns).length / COLUMNS_PER_WORKSPACE));
  const workspaces = Array.from({ length }, () => Workspace.acquire('reading'));
  const reading = { file, columns, workspaces, context, isShort: limit < context.batchRows };
  try {
    context.progress({ records: 0 });
    for (const rowGroup of rowGroups) {
      const reader = new RowGroupReader(reading, rowGroup);
      while (reader.rowsLeft > 0 && rowsWanted > 0) {
        const rowsBefore = rowGroup.rowsBefore + rowGroup.rowCount - reader.rowsLeft;
        const rows = await reader.next(Math.min(context.batchRows, rowsWanted));
        const dropped = report(rows.flaws, rowsBefore, context);
        let batch = makeBatch(schema, rows.columns, rows.rowCount);
        if (dropped.size > 0) {
          const kept = sequence(rows.rowCount).filter((row) => !dropped.has(row));
          const fields = file.schema.fields.map((field, position) => ({ field, position }));
          batch = takeRows(conforming(fields)(batch), kept);
        }
        rowsWanted -= batch.numRows;
        context.progress({ records: batch.numRows });
        yield batch;
      }
    }
  } finally {
    for (const workspace of workspaces) workspace.release();
  }
}

/** Gives the rows that are bad records, as a flaw makes them under `strict` and `rejects`. */
function report(flaws: readonly Flaw[], rowsBeforeBatch: number, context: ReadContext): Set<number> {
  const dropped = new Set<number>();
  for (const { kind, row, problem } of flaws.toSorted((left, right) => left.row - right.row)) {
    const message = `row ${rowsBeforeBatch + row + 1}: ${problem}`;
    if (!context.checksEveryField) context.warn(kind, () => ({ message }));
    else if (!dropped.has(row)) {
      context.warn('bad-record', () => ({ message, rowsBefore: row - dropped.size }));
      dropped.add(row);
    }
  }
  return dropped;
}
