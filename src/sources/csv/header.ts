import { filledCount, type Row } from './sample-rows.ts';
import { familyOf, looksLikeNull } from './spellings/spelling.ts';

const MOST_ROWS_ABOVE = 30;
const COMPARED_ROWS = 20;

export interface Header {
  /** Among the rows that are not blank. Those before it are a title. */
  readonly index: number;
  /** What shows that it is one: the names that were asked for, values of other types below it, or only its place. */
  readonly sign: 'names' | 'types' | 'mixed types' | 'place';
}

/** The row that `isSpelt` accepts, if nothing above it looks like a record. */
export function findNamedHeader(
  rows: readonly Row[],
  isSpelt: (row: Row) => boolean,
  mayHaveTitle: boolean,
): Header | undefined {
  const index = rows.slice(0, mayHaveTitle ? MOST_ROWS_ABOVE : 1).findIndex(isSpelt);
  if (index < 0) return undefined;
  const isLesser = (above: Row): boolean => filledCount(above) < filledCount(rows[index]);
  return followsBlank(rows, index) || rows.slice(0, index).every(isLesser) ? { index, sign: 'names' } : undefined;
}

/** The row below a title, or else the first, unless that is like the rows after it. */
export function guessHeader(rows: readonly Row[], mayHaveTitle: boolean): Header | undefined {
  for (let index = 1; mayHaveTitle && index < Math.min(rows.length, MOST_ROWS_ABOVE); index++) {
    const sign = isBelowTitle(rows, index) && signOf(rows, index);
    const isProse = rows.slice(0, index).every(({ cells }) => cells.some((cell) => /\S\s+\S|^#/.test(cell)));
    if (sign === 'types' || (sign && (isProse || followsBlank(rows, index)))) return { index, sign };
  }
  const sign = rows.length > 0 && signOf(rows, 0);
  return sign ? { index: 0, sign } : undefined;
}

function isBelowTitle(rows: readonly Row[], index: number): boolean {
  const [header, next = header] = rows.slice(index, index + 2);
  const filled = filledCount(header);
  const isTitle = (row: Row): boolean =>
    row.cells.length < header.cells.length || 2 * filledCount(row) < filled + (row.cells[0] ? 1 : 0);
  return (
    filled > 1 && 2 * filled > filledCount(next) && next.cells.length >= filled && rows.slice(0, index).every(isTitle)
  );
}

function followsBlank(rows: readonly Row[], index: number): boolean {
  return index > 0 && rows[index - 1].end < rows[index].start;
}

/** Each column of numbers, dates or booleans has a vote on whether the row is one more of those. */
function signOf(rows: readonly Row[], index: number): Header['sign'] | undefined {
  const { cells } = rows[index];
  const below = rows.slice(index + 1, index + 1 + COMPARED_ROWS);
  const families = cells.map((cell) => familyOf(cell));
  if (cells.length === 0) return undefined;
  if (areYears(cells.filter((_, column) => families[column] === 'number')))
    return below.some(hasYears) ? undefined : 'types';
  if (isNumbered(cells) && below.every((row) => row.cells[0])) return 'types';
  if (below.length === 0) return families.some(Boolean) ? undefined : 'place';
  let [alike, unlike] = [0, 0];
  for (const [column, cell] of cells.entries()) {
    const usual = cell && !looksLikeNull(cell) && usualFamily(below.flatMap((row) => row.cells[column] || []));
    if (usual && usual === families[column]) alike++;
    else if (usual) unlike++;
  }
  if (alike > unlike) return undefined;
  if (unlike === 0) return 'place';
  return alike > 0 ? 'mixed types' : 'types';
}

function usualFamily(texts: readonly string[]): string | undefined {
  const families = texts.filter((text) => !looksLikeNull(text)).map((text) => familyOf(text));
  return [...new Set(families)].find(
    (family) => family && 2 * families.filter((each) => each === family).length >= families.length,
  );
}

/** As in `country,2024,2025`. */
function areYears(texts: readonly string[]): boolean {
  return (
    texts.length > 1 &&
    texts.every((text, index) => /^(19|20)\d\d$/.test(text) && (index === 0 || text > texts[index - 1]))
  );
}

function hasYears({ cells }: Row): boolean {
  return areYears(cells.filter((cell) => /^\d+$/.test(cell)));
}

/** As pandas names its columns by default, after one for the index: `,0,1,2`. */
function isNumbered(cells: readonly string[]): boolean {
  return cells.length > 1 && cells.every((cell, position) => cell === (position === 0 ? '' : String(position - 1)));
}
