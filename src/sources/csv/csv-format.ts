import { excerpt } from '../../errors/quote.ts';
import type { CsvSourceOptions } from '../../formats/csv-options.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { patternReader } from '../text/date-format.ts';
import { DelimitedScan } from '../text/delimited-scan.ts';
import type { Flaw, Scan, TextFormat } from '../text/text-format.ts';
import { parseCells } from './parse-cells.ts';
import { dialectOf } from './sample-rows.ts';
import type { CsvFile, Survey } from './survey.ts';

/** Past the end of any row. */
const ABSENT = 2 ** 30;

/** `warnOfBlank` hears of each row of bare delimiters that is left out. */
export function csvFormat(
  file: CsvFile,
  { columns }: Survey,
  options: CsvSourceOptions,
  warnOfBlank: () => void,
): TextFormat {
  const { converter = utf8Converter, dateFormat, null: nullMarker } = options;
  const dialect = dialectOf(file.delimiter, options);
  const byPattern = dateFormat === undefined ? undefined : patternReader(dateFormat);
  const overridesIso = /^y+-d/i.test(dateFormat ?? '');
  const shared = { converter, nullMarker, byPattern, overridesIso, isKnownUtf8: file.isKnownUtf8 };
  const positionOf = (column: number): number => ((file.positions[column] ?? -1) < 0 ? ABSENT : file.positions[column]);
  return {
    scan(workspace, block, maxRows): Scan {
      const scan = new DelimitedScan(workspace, block, maxRows, dialect);
      const irregular = scan.irregularRows(file.width, { includesBlank: file.skipsBlankRows });
      return {
        rowCount: scan.rowCount,
        lineCount: scan.lineCount,
        end: scan.end,
        flaws: Array.from(irregular, (row) => flawOf(scan, row, file, warnOfBlank)),
        linesBefore: (row) => scan.linesBefore(row),
        prepare: (wanted) => scan.prepare(wanted.map(positionOf)),
        locate: (column, selection) => scan.locate(positionOf(column), selection),
      };
    },
    parse(spans, field, report, column) {
      const own = {
        kind: columns[column].kind ?? kindOf(field),
        spelling: file.spellings[column] ?? {},
        isInferred: !!columns[column].kind,
      };
      return parseCells(spans, field, { ...shared, ...own }, report);
    },
  };
}

function flawOf(
  scan: DelimitedScan,
  row: number,
  { width: expected, delimiter, skipsBlankRows }: CsvFile,
  warnOfBlank: () => void,
): Flaw {
  const width = scan.widthOf(row);
  const isEmptyFrom = (field: number): boolean =>
    !Buffer.from(scan.textOf(row, field)).toString().replaceAll(delimiter, '').trim();
  if (isEmptyFrom(0)) {
    if (width === expected && skipsBlankRows) warnOfBlank();
    return { row, isDropped: width !== expected || skipsBlankRows };
  }
  // Delimiters at the end of a row add nothing that could be lost.
  if (width > expected && isEmptyFrom(expected)) return { row, isDropped: false };
  const isShort = width > 0 && width < expected;
  const problem =
    width === 0
      ? 'broken quoting'
      : `${width} field${width === 1 ? '' : 's'} where ${expected} ${expected === 1 ? 'is' : 'are'} expected`;
  const advice = expected === 1 && width > 1 ? '. If the first line is a title, set the "skip" option.' : '';
  const describe = (): string => `${problem}: ${excerpt(scan.textOf(row))}${advice}`;
  return { row, isDropped: !isShort, warning: { kind: isShort ? 'missing-fields' : 'bad-record', describe } };
}
