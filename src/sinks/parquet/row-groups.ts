import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { RecordBatch, Schema } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import { instantsOf } from '../../columns/column.ts';
import { columnNodes, fieldOfLeaf, type Leaf, leavesOf } from '../../formats/parquet/column-tree.ts';
import { definitionLevels } from '../../formats/parquet/levels.ts';
import { shred } from '../../formats/parquet/nested-levels.ts';
import { Workspace } from '../../kernels/workspace.ts';
import { withoutZone } from '../../schema/arrow-fields.ts';
import { isDynamic } from '../../schema/nested-fields.ts';
import { printedBytes } from '../printed-bytes.ts';
import type { Segment } from '../sink.ts';
import { type ChunkFacts, ColumnChunk } from './column-chunk.ts';
import { pageBatches } from './page-batches.ts';

const MOST_ROWS = 262_144;
const MOST_WORKSPACE_BYTES = 32 * 1024 * 1024;

export interface RowGroupFacts {
  readonly rowCount: number;
  readonly chunks: readonly ChunkFacts[];
}

/** Encodes batches as they come, and gives each row group as a segment once it is full. */
export async function* encodeRowGroups(
  batches: AsyncIterable<RecordBatch>,
  schema: Schema,
): AsyncGenerator<Segment<RowGroupFacts>> {
  const workspace = Workspace.acquire('writing');
  const leaves = leavesOf(columnNodes(schema.fields));
  let chunks: ColumnChunk[] = [];
  let rowCount = 0;
  try {
    for await (const batch of pageBatches(batches)) {
      if (rowCount === 0) chunks = leaves.map((leaf) => new ColumnChunk(workspace, withoutZone(fieldOfLeaf(leaf))));
      for (const [index, leaf] of leaves.entries()) addPage(chunks[index], batch, leaf);
      rowCount += batch.numRows;
      if (rowCount < MOST_ROWS && workspace.usedBytes < MOST_WORKSPACE_BYTES) continue;
      yield await finishRowGroup(workspace, chunks, rowCount);
      workspace.clear();
      rowCount = 0;
    }
    if (rowCount > 0) yield await finishRowGroup(workspace, chunks, rowCount);
  } finally {
    workspace.release();
  }
}

function addPage(chunk: ColumnChunk, batch: RecordBatch, leaf: Leaf): void {
  const top = columnsOf(batch)[leaf[0].route[0]];
  const { column, levels } =
    leaf.length === 1 ? { column: top, levels: definitionLevels(top) } : shred(batch.data, leaf);
  const field = fieldOfLeaf(leaf);
  // A column has one type, so values that each have their own are written as Pig prints them.
  chunk.add(isDynamic(field) ? printedBytes(column, field) : instantsOf(column), levels);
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
