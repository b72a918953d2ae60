export const GAP = '  ';
/** Stands for the columns that there is no room for. */
export const MORE = '…';

/** Text is cut to this before a column is left out. */
const NARROWEST = 16;

export interface ColumnNeeds {
  /** For all of its heading and its cells. */
  readonly wanted: number;
  /** For the cells that must not be cut, since a number without its end is another number. */
  readonly least: number;
}

/** The widths of the first columns, as many as fit. The widest give way first. */
export function layOut(needs: readonly ColumnNeeds[], windowWidth: number): number[] {
  const widthsAt = (count: number, most: number): number[] =>
    needs.slice(0, count).map(({ wanted, least }) => Math.max(least, Math.min(wanted, most)));
  const fits = (count: number, most: number): boolean => {
    const rest = count < needs.length ? GAP.length + MORE.length : 0;
    return widthsAt(count, most).reduce((sum, width) => sum + GAP.length + width, rest - GAP.length) <= windowWidth;
  };
  let count = Math.min(needs.length, windowWidth);
  if (fits(count, Number.POSITIVE_INFINITY)) return widthsAt(count, Number.POSITIVE_INFINITY);
  while (count > 1 && !fits(count, NARROWEST)) count--;
  let most = windowWidth;
  while (most > 1 && !fits(count, most)) most--;
  return widthsAt(count, most).map((width) => Math.min(width, windowWidth));
}
