import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { RecordBatch, Schema } from 'apache-arrow';
import { columnsOf } from '../../columns/batch.ts';
import { Workspace } from '../../kernels/workspace.ts';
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
  let chunks: ColumnChunk[] = [];
  let rowCount = 0;
  try {
    for await (const batch of pageBatches(batches)) {
      if (rowCount === 0) chunks = schema.fields.map((field) => new ColumnChunk(workspace, field));
      for (const [index, column] of columnsOf(batch).entries()) chunks[index].add(column);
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
