import type { CsvSourceOptions } from '../../formats/csv-options.ts';
import { delimiterBytes } from '../../formats/text/delimiter.ts';
import type { Sample } from '../../io/sample.ts';
import { namesOf, positionsOf } from './column-names.ts';
import { findNamedHeader, guessHeader, type Header } from './header.ts';
import { dialectOf, isBlank, type Row, sampleRows, usedWidth } from './sample-rows.ts';
import { familyOf } from './spellings/spelling.ts';

/** In the order in which they are preferred, after the one that the format is named for. */
const DELIMITERS = [',', ';', '\t', '|'];
const EXAMINED_ROWS = 64;

export interface Expectations extends CsvSourceOptions {
  readonly usualDelimiter: string;
  /** Those of a schema, or of the files before. */
  readonly names: readonly string[];
  readonly isDeclared: boolean;
}

/** Where the rows of a file are, and how they are cut. */
export interface Table {
  readonly delimiter: string;
  readonly header?: Header & Row;
  /** The offset of the first record. */
  readonly start: number;
  /** The number of fields in the header, or else in most records. */
  readonly width: number;
  /** The first records, without the blank ones. */
  readonly rows: readonly Row[];
  /** The share of those that have that width. */
  readonly regularity: number;
}

export function findTable(sample: Sample, expected: Expectations): Table {
  const text = sample.bytes.toString('latin1');
  const [preamble, hint] = /^(?:\xef\xbb\xbf)?(?:"?sep=([^\r\n"\x80-\xff])"?[,;]*(?:\r\n?|\n))?/i.exec(text) ?? [''];
  const from = Math.max(preamble.length, afterLines(text, expected.skip ?? 0));
  const given =
    expected.delimiter === undefined ? hint : delimiterBytes(expected.delimiter, { quoting: true }).toString();
  const firstText = from + text.slice(from).search(/(?<=^|[\r\n])[ \t]*[^ \t\r\n]|$/);
  const tables = (given ? [given] : candidates(text.slice(firstText), expected)).map((delimiter) => {
    const rows = sampleRows(sample, firstText, dialectOf(delimiter, expected), EXAMINED_ROWS);
    return tableOf(
      delimiter,
      rows.filter((row) => !isBlank(row)),
      from,
      expected,
    );
  });
  if (tables.length === 1) return tables[0];
  const scores = tables.map((table) => scoreOf(table, expected));
  return tables[scores.indexOf(Math.max(...scores))];
}

function afterLines(text: string, count: number): number {
  const lineEnd = /\r\n?|\n/g;
  for (let line = 0; line < count; line++) if (!lineEnd.test(text)) return text.length;
  return lineEnd.lastIndex;
}

function candidates(text: string, { usualDelimiter }: Expectations): string[] {
  if (usualDelimiter === '\t' && text.includes('\t')) return ['\t'];
  const searched = usualDelimiter === '\t' ? text.split(/[\r\n]/, 1)[0] : text;
  // One column with decimal commas has no semicolon to show for itself.
  const isPossible = (delimiter: string): boolean =>
    searched.includes(delimiter) || (delimiter === ';' && /\d,\d/.test(searched));
  return [...new Set([usualDelimiter, ...DELIMITERS.filter(isPossible)])];
}

function tableOf(delimiter: string, all: readonly Row[], from: number, expected: Expectations): Table {
  const found = headerAmong(all, expected);
  const header = found && { ...found, ...all[found.index] };
  const rows = all.slice(found ? found.index + 1 : 0);
  const width = header?.cells.length ?? commonest(rows.map(({ cells }) => cells.length));
  const least = header ? usedWidth(header) : width;
  const regular = rows.filter((row) => row.cells.length >= least && usedWidth(row) <= width);
  const regularity = rows.length > 0 ? regular.length / rows.length : 1;
  return { delimiter, header, start: header?.end ?? from, width, rows, regularity };
}

function headerAmong(rows: readonly Row[], { header, skip, names, isDeclared }: Expectations): Header | undefined {
  if (header === false || rows.length === 0) return undefined;
  const hasMostNames = ({ cells }: Row): boolean =>
    2 * positionsOf(names, namesOf(cells)).filter((position) => position >= 0).length > names.length &&
    cells.some(Boolean);
  const mayHaveTitle = skip === undefined;
  const named = names.length > 0 ? findNamedHeader(rows, hasMostNames, mayHaveTitle) : undefined;
  if (named || (isDeclared && !header)) return named;
  return guessHeader(rows, mayHaveTitle) ?? (header ? { index: 0, sign: 'place' } : undefined);
}

/** Names count most, then having columns, then rows of one width with no title to leave out, then cells that are values. */
function scoreOf({ delimiter, header, width, rows, regularity }: Table, expected: Expectations): number {
  const cells = rows.slice(0, 8).flatMap((row) => row.cells.filter(Boolean));
  const valueShare = cells.filter((cell) => familyOf(cell)).length / (cells.length || 1);
  const isUsual = delimiter === expected.usualDelimiter;
  if (!isUsual && (regularity < 0.5 || (width < 2 && valueShare < 1))) return -1;
  const fitsSchema = expected.isDeclared && width === expected.names.length && (isUsual || width > 1 || header);
  const titleShare = (header?.index ?? 0) / (rows.length + 1 + (header?.index ?? 0));
  const shape = width > 1 && regularity >= 0.5 ? 2 : 0;
  return (
    (header?.sign === 'names' ? 8 : 0) +
    (fitsSchema ? 3 : 0) +
    shape +
    regularity * (1 - titleShare) +
    valueShare / 2 +
    width / (width + 1) / 100
  );
}

/** Of two that are as common, the larger. */
function commonest(numbers: readonly number[]): number {
  const countOf = (number: number): number => (number === 0 ? 0 : numbers.filter((other) => other === number).length);
  return [...new Set(numbers)].sort((left, right) => countOf(right) - countOf(left) || right - left)[0] ?? 0;
}
