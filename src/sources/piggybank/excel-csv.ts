import { type ExcelCsvOptions, excelDelimiter } from '../../formats/excel-csv.ts';
import type { Source } from '../source.ts';
import { firstLineOf } from '../text/first-line.ts';
import { untypedSource } from '../text/untyped-source.ts';
import { scanExcelCsv } from './scan-excel-csv.ts';

/** CSVExcelStorage, which unlike `csv` needs no schema and detects nothing. */
export function excelCsvSource(options: ExcelCsvOptions): Source {
  const dialect = { delimiter: excelDelimiter(options), isMultiline: options.multiline === 'YES_MULTILINE' };
  return untypedSource(async (lines, { input, start }) => {
    const firstLine = async (): Promise<Buffer | undefined> =>
      start === 0 ? (await lines.peekLine())?.text : firstLineOf(input);
    const header = options.header === 'SKIP_INPUT_HEADER' ? await firstLine() : undefined;
    return (workspace, block, maxRows) => scanExcelCsv(workspace, block, maxRows, { ...dialect, header });
  });
}

/** CSVLoader, its forerunner. */
export function csvLoaderSource(): Source {
  const dialect = { delimiter: excelDelimiter({}), isCsvLoader: true };
  return untypedSource(() => (workspace, block, maxRows) => scanExcelCsv(workspace, block, maxRows, dialect));
}
