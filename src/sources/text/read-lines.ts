import type { RecordBatch } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import type { ReadContext, ReadRequest, RequestedField, Split } from '../source.ts';
import { BatchBuilder } from './batch-builder.ts';
import { Contradiction } from './contradiction.ts';
import { type Framing, LineBuffer } from './line-buffer.ts';
import type { ColumnFormat, TextFormat } from './text-format.ts';

/** Every batch has a fixed cost, but large ones raise the memory in use until they are collected. */
const CELLS_PER_BATCH = 250_000;
const FEWEST_ROWS = 256;

/** Reads a split of a text format, honouring the request's fields, filters and limit. `prepare` may take a header. */
export async function* readLines(
  split: Split,
  request: ReadRequest,
  context: ReadContext,
  prepare: (lines: LineBuffer) => TextFormat | ColumnFormat | Promise<TextFormat>,
  framing?: Framing,
): AsyncGenerator<RecordBatch> {
  const lines = await LineBuffer.open(split, framing);
  try {
    yield* readBlocks(lines, await prepare(lines), request, context);
  } catch (error) {
    throw error instanceof Contradiction ? error.located(split) : error;
  } finally {
    await lines.close();
  }
}

async function* readBlocks(
  lines: LineBuffer,
  format: TextFormat | ColumnFormat,
  request: ReadRequest,
  context: ReadContext,
): AsyncGenerator<RecordBatch> {
  const { workspace } = lines;
  const { fields, filters } = request;
  const checked = context.checksEveryField ? fieldsToCheck(request) : [];
  const width = Math.max(fields?.length ?? 0, checked.length, 1);
  const maxRows = Math.min(context.batchRows, Math.max(FEWEST_ROWS, Math.ceil(CELLS_PER_BATCH / width)));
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
    const build = (): RecordBatch => {
      const scan = format.scan(workspace, block, filters.length > 0 ? maxRows : Math.min(maxRows, wanted));
      const builder = new BatchBuilder({ workspace, format, context }, scan, lines.lineCount);
      builder.dropBadRecords(checked);
      const recordCount = builder.rowCount;
      for (const filter of filters) builder.keep(filter, filter === filters.at(-1) ? wanted : recordCount);
      builder.reportBadRecords(block);
      lines.consume(scan.end, scan.lineCount);
      if (scan.end > block.stop) context.overran(lines.offset);
      report(recordCount);
      return builder.build(fields);
    };
    const batch = workspace.scoped(() => (context.mayReuseBuffers ? workspace.lending(build) : build()));
    wanted -= batch.numRows;
    yield batch;
  }
  report(0);
}

/** Any text is a bytearray. */
function fieldsToCheck({ schema }: ReadRequest): RequestedField[] {
  return schema?.fields.flatMap((field, position) => (kindOf(field) === 'bytearray' ? [] : { position, field })) ?? [];
}
