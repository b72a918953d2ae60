import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { RecordBatch, Schema } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import { sliceRows } from '../../columns/slice.ts';
import { Workspace } from '../../kernels/workspace.ts';
import type { Segment } from '../sink.ts';
import { type ChunkFacts, ColumnChunk } from './column-chunk.ts';
import { columnNodes, type Leaf, leavesOf } from './column-tree.ts';
import { type Compression, loadCompressor } from './compress.ts';
import { definitionLevels } from './levels.ts';
import { shred } from './nested-levels.ts';
import { pageBatches } from './page-batches.ts';

const MEBIBYTE = 1024 * 1024;
const USUAL_ROW_GROUP = { rows: 262_144, workspaceBytes: 32 * MEBIBYTE };
/** A row group of a size that was asked for ends early only here, well before a workspace is full. */
const MOST_WORKSPACE_BYTES = 768 * MEBIBYTE;

export interface RowGroupFacts {
  readonly rowCount: number;
  readonly chunks: readonly ChunkFacts[];
}

/** Encodes batches as they come, and gives each row group as a segment once it is full. */
export async function* encodeRowGroups(
  batches: AsyncIterable<RecordBatch>,
  schema: Schema,
  compression: Compression,
  rowGroupSize: number | undefined,
): AsyncGenerator<Segment<RowGroupFacts>> {
  const compress = await loadCompressor(compression);
  const { rows, workspaceBytes } = rowGroupSize
    ? { rows: rowGroupSize, workspaceBytes: MOST_WORKSPACE_BYTES }
    : USUAL_ROW_GROUP;
  const leaves = leavesOf(columnNodes(schema.fields));
  const workspace = Workspace.acquire('writing');
  let chunks: ColumnChunk[] = [];
  let rowCount = 0;
  try {
    for await (const batch of pageBatches(batches)) {
      for (let start = 0; start < batch.numRows; ) {
        const page = rowGroupSize ? sliceRows(batch, start, Math.min(batch.numRows - start, rows - rowCount)) : batch;
        if (rowCount === 0) chunks = leaves.map(({ element }) => new ColumnChunk(workspace, element, compress));
        for (const [index, leaf] of leaves.entries()) addPage(chunks[index], page, leaf);
        start += page.numRows;
        rowCount += page.numRows;
        if (rowCount < rows && workspace.usedBytes < workspaceBytes) continue;
        yield await finishRowGroup(workspace, chunks, rowCount);
        workspace.clear();
        rowCount = 0;
      }
    }
    if (rowCount > 0) yield await finishRowGroup(workspace, chunks, rowCount);
  } finally {
    workspace.release();
  }
}

function addPage(chunk: ColumnChunk, batch: RecordBatch, leaf: Leaf): void {
  const top = columnsOf(batch)[leaf.path[0].route[0]];
  const { column, levels } =
    leaf.path.length === 1 ? { column: top, levels: definitionLevels(top) } : shred(batch.data, leaf);
  chunk.add(leaf.store(column), levels);
}

async function finishRowGroup(
  workspace: Workspace,
  chunks: ColumnChunk[],
  rowCount: number,
): Promise<Segment<RowGroupFacts>> {
  const finished: ReturnType<ColumnChunk['finish']>[] = [];
  for (const chunk of chunks) {
    finished.push(chunk.finish());
    await yieldToEventLoop();
  }
  const pieces = finished.flatMap(({ pieces }) =>
    pieces.map(({ address, length }) => workspace.bytes(address, length)),
  );
  return { bytes: Buffer.concat(pieces), metadata: { rowCount, chunks: finished.map(({ facts }) => facts) } };
}
