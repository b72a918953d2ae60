import { setImmediate } from 'node:timers/promises';
import type { Schema } from 'apache-arrow';
import { describeColumns, type Sink } from '../../index.ts';
import type { Host } from '../host.ts';
import { type Page, sinkOfCells } from '../printed-cells.ts';
import { PLAIN, paintFor } from './colours.ts';
import { type Cells, Table, type TableColumn, type TableStyle } from './table.ts';

export const NUMBER_TYPE = /^(int|long|float|double|biginteger|bigdecimal)$/;

/** The heading, the footer and the next prompt. */
const OTHER_LINES = 7;
const FEWEST_ROWS = 10;
/** Between these, Ctrl-C is heard. */
const ROWS_PER_WRITE = 1000;

/** How many rows to show. The others are only counted. */
export type RowsShown = number | 'all' | 'window';

export function styleOf({ stdout, env }: Host): TableStyle {
  const width = (): number => (stdout.isTTY ? stdout.columns || 80 : Number.POSITIVE_INFINITY);
  return { width, paint: paintFor(stdout, env) };
}

/** A table for a file or a pipe, with nothing cut. */
export function wholeTableSink(shown: RowsShown): Sink {
  const style = { width: () => Number.POSITIVE_INFINITY, paint: PLAIN };
  const most = typeof shown === 'number' ? shown : Number.POSITIVE_INFINITY;
  return sinkOfCells((pages, schema) => printTable(pages, schema, style, most));
}

/** Writes to stdout by itself, because the library lets no escape through to a terminal, and colours are escapes. */
export function terminalTableSink(host: Host, shown: RowsShown): Sink {
  const { stdout } = host;
  return sinkOfCells(async function* (pages, schema) {
    const window = Math.max(FEWEST_ROWS, (stdout.rows || 24) - OTHER_LINES);
    const most = shown === 'window' ? window : shown === 'all' ? Number.POSITIVE_INFINITY : shown;
    for await (const text of printTable(pages, schema, styleOf(host), most)) {
      stdout.write(text);
      await setImmediate();
      yield '';
    }
  });
}

/** With no end to the rows that are shown, each page is printed as it comes. */
async function* printTable(
  pages: AsyncIterable<Page>,
  schema: Schema | undefined,
  style: TableStyle,
  most: number,
): AsyncGenerator<string> {
  let table = schema && new Table(columnsOf(schema), style);
  let [rowCount, shownCount, fieldCount, waiting] = [0, 0, 0, [] as Cells[]];
  function* flush(): Generator<string> {
    const widest = waiting.reduce((count, { length }) => Math.max(count, length), 0);
    if (!table || (!schema && widest > fieldCount)) table = new Table(positionsUpTo(widest), style);
    fieldCount = Math.max(fieldCount, widest);
    do yield table.print(waiting.splice(0, ROWS_PER_WRITE));
    while (waiting.length > 0);
  }
  for await (const page of pages) {
    rowCount += page.rowCount;
    if (shownCount === most || page.rowCount === 0) continue;
    waiting = waiting.concat(await page.cells(most - shownCount));
    shownCount = Math.min(rowCount, most);
    if (shownCount === most || !Number.isFinite(most)) yield* flush();
  }
  if (waiting.length > 0 || (rowCount === 0 && schema)) yield* flush();
  yield (table ?? new Table([], style)).footer(rowCount, shownCount);
}

function columnsOf(schema: Schema): TableColumn[] {
  return describeColumns(schema).map(({ name, type }) => ({
    name,
    type,
    isNumber: NUMBER_TYPE.test(type),
    isWhole: type === 'datetime',
  }));
}

function positionsUpTo(count: number): TableColumn[] {
  return Array.from({ length: count }, (_, position) => ({ name: `$${position}`, type: 'bytearray' }));
}
