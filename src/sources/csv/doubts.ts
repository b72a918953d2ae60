// Guesses that lose nothing, or are very likely right, but that a user should hear of.

import { excerpt, quote } from '../../errors/quote.ts';
import type { CsvSourceOptions } from '../../formats/csv-options.ts';
import type { Examined } from './examine-file.ts';
import type { Row } from './sample-rows.ts';
import { hasShortYear } from './spellings/dates.ts';
import { familyOf, looksLikeNull } from './spellings/spelling.ts';

const MOST_ODD_TEXTS = 3;
export const BLANK_ROW_SKIPPED =
  'a row of nothing but delimiters is left out as blank. Settle it with the "blankRows" option: skip or keep.';
/** It may be no part of the table, as a README is not, or its first record may have been taken for a header. */
export const SHARES_NO_COLUMN = 'its header has none of the columns of the files before it, so it adds its own.';
const PART_OF_OUTPUT = /(^|[/\\])(part-([mr]-)?\d[^/\\]*$|[^/\\]+=[^/\\]*[/\\][^/\\]+$)/;
const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i;

export interface Doubt {
  readonly message: string;
  /** Set if it matters only to a job that reads this column. */
  readonly column?: number;
}

/** Bare delimiters are a spreadsheet's blank row; but nulls in a job's output, or where every column has other nulls. */
export function skipsBlankRows(name: string, { rows, width }: Examined, { blankRows }: CsvSourceOptions): boolean {
  if (blankRows) return blankRows === 'skip';
  if (PART_OF_OUTPUT.test(name)) return false;
  return width > 1 && Boolean(rows[0]?.cells.some((_, position) => rows.every(({ cells }) => cells[position])));
}

export function doubtsOfHeader({ table: { header }, rows, linesAbove }: Examined, options: CsvSourceOptions): Doubt[] {
  const where = `line ${linesAbove + 1} is taken for the header`;
  if (header?.sign === 'place' && header.index > 0) {
    return [{ message: `${where}, and what is above it for a title. Settle it with the "skip" option.` }];
  }
  if (!header) return [];
  const isNamed = (cell: string, position: number): boolean => cell === header.cells[position];
  if (header.cells.length > 1 && rows.some(({ cells }) => cells.length > 1 && cells.every(isNamed))) {
    return [{ message: 'the header is repeated further down, and is read as a record. Remove it or filter it out.' }];
  }
  const recurs =
    header.sign === 'place' && rows.some(({ cells }) => cells.some((cell, at) => cell && isNamed(cell, at)));
  if ((header.sign !== 'mixed types' && !recurs) || options.header) return [];
  return [{ message: `${where}, though some of it looks like values. Settle it with the "header" option.` }];
}

/** A total would be counted twice in any sum. Only one that ends the sample is seen. */
export function doubtsOfLastRow({ rows }: Examined): Doubt[] {
  const isTotal = ({ cells }: Row): boolean => TOTAL.test(cells.find(Boolean) ?? '');
  if (rows.length < 3 || rows.findIndex(isTotal) !== rows.length - 1) return [];
  return [
    { message: 'the last row looks like a total, and is read as a record. If it is one, remove it or filter it out.' },
  ];
}

/** For a column that a few texts keep from being numbers, dates or booleans: a marker, a unit, the label of a total. */
export function doubtsOfColumn(column: number, name: string, texts: readonly string[]): Doubt[] {
  if (texts.length > 0 && texts.every(hasShortYear)) {
    const remedy = 'If it has dates, give their pattern in the "dateFormat" option, such as dd/MM/yy.';
    return [
      { column, message: `${quote(name)} is read as text, since a year of two digits is never guessed at. ${remedy}` },
    ];
  }
  const odd = new Set<string>();
  let oddCount = 0;
  for (const text of texts) {
    if (!odd.has(text) && familyOf(text)) continue;
    oddCount++;
    if (odd.add(text).size > MOST_ODD_TEXTS) return [];
  }
  const [first] = odd;
  const areNulls = [...odd].every(looksLikeNull);
  if (oddCount === 0 || texts.length <= (areNulls ? oddCount : 2 * oddCount)) return [];
  const remedy = areNulls
    ? 'If that is a null, name it in the "null" option.'
    : 'If its row is no record, as with units or a total, remove it. Or give a type in the "types" option.';
  return [{ column, message: `${quote(name)} is read as text because of ${excerpt(Buffer.from(first))}. ${remedy}` }];
}
