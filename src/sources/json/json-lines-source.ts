import type { RecordBatch } from 'apache-arrow';
import type { JsonOptions } from '../../formats/json/options.ts';
import type { ReadContext, ReadRequest, Source, Split } from '../source.ts';
import { byteRanges } from '../text/byte-ranges.ts';
import { LineBuffer } from '../text/line-buffer.ts';
import { LineCursor } from '../text/line-cursor.ts';
import { Contradiction, JsonRows } from './json-rows.ts';
import { jsonSchemaFinder } from './json-schema.ts';

/** The values of a batch are objects until it is full, and few enough of them die young. */
const MOST_ROWS = 4096;

/** An object on each line, whose keys are the names of the fields. */
export function jsonLinesSource(options: JsonOptions): Source {
  return {
    determineSchema: jsonSchemaFinder(options),
    splits: byteRanges,
    async *read(split, request, context) {
      try {
        yield* readSplit(split, request, context, options);
      } catch (error) {
        throw error instanceof Contradiction ? error.located(split.input, await linesBefore(split)) : error;
      }
    },
  };
}

async function* readSplit(
  split: Split,
  request: ReadRequest,
  context: ReadContext,
  { isPig = false }: JsonOptions,
): AsyncGenerator<RecordBatch> {
  const rows = new JsonRows(request, context, isPig);
  const lines = await LineBuffer.open(split);
  let wanted = request.filters.length > 0 ? Number.POSITIVE_INFINITY : (request.limit ?? Number.POSITIVE_INFINITY);
  try {
    while (wanted > 0) {
      const { lineCount, byteCount } = lines;
      const block = await lines.next();
      if (!block) break;
      const line = new LineCursor(lines.workspace, block);
      const mostRows = Math.min(context.batchRows, MOST_ROWS, wanted);
      let count = 0;
      while (rows.count < mostRows && line.advance(block.stop)) rows.add(line, lineCount + ++count);
      lines.consume(line.next, count);
      context.progress({ records: rows.count, lines: count, bytes: lines.byteCount - byteCount });
      wanted -= rows.count;
      yield rows.drain();
    }
  } finally {
    await lines.close();
  }
}

async function linesBefore({ input, start }: Split): Promise<number> {
  if (start === 0) return 0;
  const lines = await LineBuffer.open({ input, start: 0, end: start });
  try {
    for (let block = await lines.next(); block; block = await lines.next()) {
      lines.consume(block.stop, lines.workspace.kernels.countLineEnds(block.start, block.stop));
    }
    return lines.lineCount;
  } finally {
    await lines.close();
  }
}
