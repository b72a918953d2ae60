// Guesses that lose nothing, or are very likely right, but that a user should hear of.
import { excerpt, quote } from '../../errors/quote.ts';
import type { CsvSourceOptions } from '../../formats/csv-options.ts';
import type { Examined } from './examine-file.ts';
import type { Row } from './sample-rows.ts';
import { familyOf, looksLikeNull } from './spellings/spelling.ts';

const MOST_ODD_TEXTS = 3;
const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i;

export interface Doubt {
  readonly message: string;
  /** Set if it matters only to a job that reads this column. */
  readonly column?: number;
}

export interface BlankRowRule {
  readonly skipsBlankRows: boolean;
  readonly doubtsBlankRows: boolean;
}

/** Bare delimiters are a spreadsheet's blank row, and a program's row of nulls. */
export function blankRowRule(
  { rows, width, hasCarriageReturns, linesAbove }: Examined,
  options: CsvSourceOptions,
): BlankRowRule {
  if (options.blankRows) return { skipsBlankRows: options.blankRows === 'skip', doubtsBlankRows: false };
  // Where every column has nulls of its own, a row of them is no surprise.
  const hasFullColumn = rows[0]?.cells.some((_, position) => rows.every(({ cells }) => cells[position])) ?? false;
  const doubtsBlankRows = width > 1 && hasFullColumn;
  return { skipsBlankRows: doubtsBlankRows && (hasCarriageReturns || linesAbove > 0), doubtsBlankRows };
}

export function describeBlankRow({ skipsBlankRows }: BlankRowRule): string {
  const fate = skipsBlankRows ? 'left out as blank' : 'read as a row of nulls';
  return `a row of nothing but delimiters is ${fate}. Settle it with the "blankRows" option: skip or keep.`;
}

export function doubtsOfHeader({ table: { header }, linesAbove }: Examined, options: CsvSourceOptions): Doubt[] {
  const where = `line ${linesAbove + 1} is taken for the header`;
  if (header?.sign === 'place' && header.index > 0) {
    return [{ message: `${where}, and what is above it for a title. Settle it with the "skip" option.` }];
  }
  if (header?.sign !== 'mixed types' || options.header) return [];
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
