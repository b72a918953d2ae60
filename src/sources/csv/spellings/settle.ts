// 1.234 and 03/04/2026 have two readings. A column settles which by its other values; failing that, by the other
// columns of its file; failing that, by the other files.
import type { CsvSourceOptions } from '../../../formats/csv-options.ts';
import { type DateOrder, orderOfPattern, respellDate } from './dates.ts';
import { type DecimalMark, respellNumber } from './numbers.ts';
import type { Spelling } from './spelling.ts';

export interface SampledFile {
  readonly delimiter: string;
  /** For each column, the texts that may be numbers or dates. */
  readonly texts: readonly (readonly string[])[];
}

type Respell<Way> = (text: string, way: Way) => string | undefined;

/** By file, and then by column. */
export function settleSpellings(
  files: readonly SampledFile[],
  { decimal, dateFormat }: CsvSourceOptions,
): Spelling[][] {
  const marks = settle<DecimalMark>(files, ['.', ','], respellNumber);
  const orders = settle<DateOrder>(files, ['day first', 'month first'], respellDate);
  return files.map((file, index) =>
    file.texts.map((_, column) => ({
      ...(decimal ? { decimal } : markOf(file, marks[index], column)),
      order: dateFormat ? orderOfPattern(dateFormat) : orders[index].settled[column],
    })),
  );
}

interface Findings<Way> {
  /** What each column's own values show. */
  readonly shown: readonly (readonly Way[])[];
  readonly settled: readonly (Way | undefined)[];
}

function settle<Way>(files: readonly SampledFile[], ways: readonly Way[], respell: Respell<Way>): Findings<Way>[] {
  const shownBy = (texts: readonly string[]): Way[] =>
    ways.filter((way, index) => texts.some((text) => respell(text, way) && !respell(text, ways[1 - index])));
  const all = files.map(({ texts }) => texts.map(shownBy));
  // A file with another delimiter comes from another program, and tells nothing of this one.
  const byDelimiter = new Map<string, Set<Way>>();
  for (const [index, { delimiter }] of files.entries()) {
    byDelimiter.set(delimiter, new Set([...(byDelimiter.get(delimiter) ?? []), ...all[index].flat()]));
  }
  return all.map((shown, index) => {
    const around = [[...new Set(shown.flat())], [...(byDelimiter.get(files[index].delimiter) ?? [])]];
    const nearest = shown.map((own) => [own, ...around].find((found) => found.length > 0));
    return { shown, settled: nearest.map((found) => (found?.length === 1 ? found[0] : undefined)) };
  });
}

/** Semicolons go with decimal commas. Between commas, "1,5" may as well be a list, and so counts for less. */
function markOf({ delimiter }: SampledFile, { shown, settled }: Findings<DecimalMark>, column: number): Spelling {
  if (delimiter === ',' && shown.some((marks) => marks.includes('.'))) return { decimal: '.' };
  if (delimiter === ',' && settled[column] === ',' && shown[column].length === 0) return {};
  const decimal = settled[column];
  return decimal ? { decimal } : { presumesPoint: delimiter !== ';' && !shown.some((marks) => marks.includes(',')) };
}
