import { counted, printable, withCommas } from '../wording.ts';
import type { Paint } from './colours.ts';
import { type ColumnNeeds, GAP, layOut, MORE } from './table-layout.ts';
import { fitted, widthOf } from './text-width.ts';

export type Cells = readonly (string | null)[];

export interface TableColumn {
  readonly name: string;
  readonly type?: string;
  readonly isNumber?: boolean;
  /** Whether its cells may not be cut. */
  readonly isWhole?: boolean;
}

export interface TableStyle {
  readonly width: () => number;
  readonly paint: Paint;
}

const NULL = 'NULL';
/** A long type does not widen its column past this. */
const WIDEST_TYPE = 24;

/** Aligned text, for rows that come a few at a time. When they need other widths, the heading is repeated. */
export class Table {
  readonly #style: TableStyle;
  readonly #columns: readonly TableColumn[];
  #needs: readonly ColumnNeeds[];
  #widths: readonly number[] | undefined;

  constructor(columns: readonly TableColumn[], style: TableStyle) {
    this.#style = style;
    this.#columns = columns.map((column) => ({ ...column, name: printable(column.name) }));
    this.#needs = this.#columns.map(({ name, type = '' }) => ({
      wanted: Math.max(1, widthOf(name), Math.min(widthOf(type), WIDEST_TYPE)),
      least: 0,
    }));
  }

  print(given: readonly Cells[]): string {
    const width = this.#style.width();
    // Far more than the window can show is not worth measuring.
    const rows = given.map((cells) => cells.map((cell) => cell && printable(cell.slice(0, 8 * width))));
    this.#needs = this.#needs.map(({ wanted, least }, position) => {
      const widest = rows.reduce((most, cells) => Math.max(most, widthOf(cells[position] ?? NULL)), 0);
      const { isWhole, isNumber } = this.#columns[position];
      // With room to spare, the next long text will not need a new heading.
      const spare = this.#widths && widest > wanted && !isWhole && !isNumber ? Math.ceil(widest / 2) : 0;
      return { wanted: Math.max(wanted, widest + spare), least: isWhole || isNumber ? Math.max(least, widest) : 0 };
    });
    const [before, widths] = [this.#widths, layOut(this.#needs, width)];
    this.#widths = widths;
    const heading = before?.join() === widths.join() ? '' : `${before ? '\n' : ''}${this.#heading(widths)}`;
    return heading + rows.map((cells) => this.#line(cells, widths)).join('');
  }

  /** What was left out, and how to see it. */
  footer(rowCount: number, shownCount: number): string {
    const hidden = this.#columns.slice(this.#widths?.length).map(({ name }) => name);
    const rest =
      shownCount < rowCount ? `, the first ${withCommas(shownCount)} shown (--max-rows all shows the rest)` : '';
    const lines = [counted(rowCount, 'row') + rest];
    if (hidden.length > 0) lines.push(`${counted(hidden.length, 'more column')}: ${hidden.join(', ')}`);
    const shown = lines.map((line) => fitted(line, Math.min(widthOf(line), this.#style.width()), 'left'));
    return shown.map((line) => `${this.#style.paint('dim', line)}\n`).join('');
  }

  #heading(widths: readonly number[]): string {
    const names = this.#columns.map(({ name }) => name);
    const types = this.#columns.map(({ type = '' }) => type);
    const rules = widths.map((width) => '─'.repeat(width));
    const typeLine = types.some(Boolean) ? this.#line(types, widths, 'dim') : '';
    return this.#line(names, widths, 'bold') + typeLine + this.#line(rules, widths, 'dim');
  }

  #line(cells: Cells, widths: readonly number[], style?: Parameters<Paint>[0]): string {
    const isCut = widths.length < this.#columns.length;
    const texts = widths.map((width, position) => {
      const cell = cells[position] ?? null;
      const text = fitted(cell ?? NULL, width, this.#columns[position].isNumber ? 'right' : 'left');
      const shown = position === this.#columns.length - 1 ? text.trimEnd() : text;
      return style || cell === null ? this.#style.paint(style ?? 'dim', shown) : shown;
    });
    if (isCut && style === 'bold') texts.push(MORE);
    return `${texts.join(GAP).trimEnd()}\n`;
  }
}
