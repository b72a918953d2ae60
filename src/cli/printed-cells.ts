import { buffer } from 'node:stream/consumers';
import type { RecordBatch, Schema } from 'apache-arrow';
import { csv, type Sink } from '../index.ts';

type Cells = (string | null)[];

/** Some rows of the output. They are printed only if they are asked for, and before the next page is. */
export interface Page {
  readonly rowCount: number;
  /** The text of each value of the first rows. */
  cells(count: number): Promise<Cells[]>;
}

const CSV = csv({ header: false });

/**
 * A sink that sees values as text. They go through CSV, and so are spelled exactly as in a file. `print` is called
 * once for each output, even for one without rows.
 */
export function sinkOfCells(
  print: (pages: AsyncIterable<Page>, schema: Schema | undefined) => AsyncIterable<string>,
): Sink {
  return {
    ...CSV,
    header: undefined,
    minimumRows: Number.POSITIVE_INFINITY,
    async *encode(batches, schema) {
      for await (const text of print(pagesOf(batches, schema), schema)) yield { bytes: Buffer.from(text) };
      yield { bytes: new Uint8Array(), metadata: 'printed' };
    },
    footer: (schema, segments) => (segments.length > 0 ? new Uint8Array() : buffer(print(pagesOf([], schema), schema))),
  };
}

async function* pagesOf(
  batches: AsyncIterable<RecordBatch> | readonly RecordBatch[],
  schema: Schema | undefined,
): AsyncGenerator<Page> {
  for await (const batch of batches) yield { rowCount: batch.numRows, cells: (count) => cellsOf(batch, schema, count) };
}

async function cellsOf(batch: RecordBatch, schema: Schema | undefined, count: number): Promise<Cells[]> {
  async function* alone(): AsyncGenerator<RecordBatch> {
    yield batch;
  }
  let text = '';
  for await (const { bytes } of CSV.encode(alone(), schema)) text += Buffer.from(bytes).toString();
  const rows: Cells[] = [];
  for (let [start, cells]: [number, Cells] = [0, []]; start < text.length && rows.length < count; ) {
    const end = endOfField(text, start);
    cells.push(
      text[start] === '"' ? text.slice(start + 1, end - 1).replaceAll('""', '"') : text.slice(start, end) || null,
    );
    if (text[end] !== ',') rows.push(cells.splice(0));
    start = end + 1;
  }
  return rows;
}

function endOfField(text: string, start: number): number {
  let end = start;
  while (text[end] === '"') end = text.indexOf('"', end + 1) + 1;
  while (end < text.length && text[end] !== ',' && text[end] !== '\n') end++;
  return end;
}
