import type { RecordBatch } from 'apache-arrow';
import type { ReadContext, ReadRequest, Split } from '../source.ts';
import { BatchBuilder } from './batch-builder.ts';
import { LineBuffer } from './line-buffer.ts';
import type { TextFormat } from './text-format.ts';

/** Keeps the scratch tables of a batch small when a few lines stand for very many fields. */
const MOST_CELLS = 2 ** 20;

/** Reads a split of a text format, honouring the request's fields, filter and limit. `prepare` may take a header. */
export async function* readLines(
  split: Split,
  request: ReadRequest,
  context: ReadContext,
  prepare: (lines: LineBuffer) => TextFormat | Promise<TextFormat>,
): AsyncGenerator<RecordBatch> {
  const lines = await LineBuffer.open(split);
  try {
    yield* readBlocks(lines, await prepare(lines), request, context);
  } finally {
    await lines.close();
  }
}

async function* readBlocks(
  lines: LineBuffer,
  format: TextFormat,
  request: ReadRequest,
  context: ReadContext,
): AsyncGenerator<RecordBatch> {
  const { workspace } = lines;
  const builder = new BatchBuilder(workspace, format, request, context);
  const maxRows = Math.min(context.batchRows, Math.ceil(MOST_CELLS / (request.fields?.length || 1)));
  let wanted = request.limit ?? Number.POSITIVE_INFINITY;
  let reported = { lines: 0, bytes: 0 };
  const report = (records: number): void => {
    context.progress({ records, lines: lines.lineCount - reported.lines, bytes: lines.byteCount - reported.bytes });
    reported = { lines: lines.lineCount, bytes: lines.byteCount };
  };

  while (wanted > 0) {
    context.signal.throwIfAborted();
    const block = await lines.next();
    if (!block) break;
    const batch = workspace.scoped(() => {
      const scan = format.scan(workspace, block, request.filter ? maxRows : Math.min(maxRows, wanted));
      const { batch, recordCount } = builder.build(scan, lines.lineCount, wanted);
      lines.consume(scan.end, scan.lineCount);
      if (scan.end > block.stop) context.overran(lines.offset);
      report(recordCount);
      return batch;
    });
    wanted -= batch.numRows;
    yield batch;
  }
  report(0);
}
