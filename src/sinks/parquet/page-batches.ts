import type { RecordBatch } from 'apache-arrow';
import { concatenateRows } from '../../columns/concatenate.ts';
import { sliceRows } from '../../columns/slice.ts';
import { copyRows } from '../../columns/take.ts';

const FEWEST_ROWS = 2048;
const ENOUGH_BYTES = 512 * 1024;
const MOST_ROWS = 32_768;
const MOST_BYTES = 8 * 1024 * 1024;

/** Joins small batches and cuts large ones, so that each makes a page of a sensible size. */
export async function* pageBatches(batches: AsyncIterable<RecordBatch>): AsyncGenerator<RecordBatch> {
  let waiting: RecordBatch[] = [];
  let rowCount = 0;
  let byteLength = 0;
  for await (const batch of batches) {
    const batchBytes = batch.data.byteLength;
    // A short page costs less than copying a whole one to lengthen it.
    if (rowCount > 0 && isEnough(batch.numRows, batchBytes)) {
      yield concatenateRows(waiting);
      [waiting, rowCount, byteLength] = [[], 0, 0];
    }
    rowCount += batch.numRows;
    byteLength += batchBytes;
    if (!isEnough(rowCount, byteLength)) {
      // The batch is only borrowed.
      waiting.push(copyRows(batch));
      continue;
    }
    const joined = concatenateRows([...waiting, batch]);
    const pageRows = Math.ceil(rowCount / Math.ceil(Math.max(rowCount / MOST_ROWS, byteLength / MOST_BYTES)));
    for (let start = 0; start < rowCount; start += pageRows)
      yield sliceRows(joined, start, Math.min(pageRows, rowCount - start));
    [waiting, rowCount, byteLength] = [[], 0, 0];
  }
  if (rowCount > 0) yield concatenateRows(waiting);
}

function isEnough(rowCount: number, byteLength: number): boolean {
  return rowCount >= FEWEST_ROWS || byteLength >= ENOUGH_BYTES;
}
