import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { delimiterBytes } from './text/delimiter.ts';

/** The words that CSVExcelStorage takes after its delimiter. The first of each is the default. */
export const EXCEL_CSV_WORDS = {
  multiline: ['NO_MULTILINE', 'YES_MULTILINE'],
  lineBreaks: ['NOCHANGE', 'UNIX', 'WINDOWS'],
  header: ['DEFAULT', 'READ_INPUT_HEADER', 'SKIP_INPUT_HEADER', 'WRITE_OUTPUT_HEADER', 'SKIP_OUTPUT_HEADER'],
} as const;

type Words = typeof EXCEL_CSV_WORDS;

export type ExcelCsvOptions = { readonly delimiter?: string } & {
  readonly [Name in keyof Words]?: Words[Name][number];
};

export function excelDelimiter({ delimiter = ',' }: ExcelCsvOptions): number {
  const bytes = delimiterBytes(delimiter, { quoting: true });
  if (bytes.length === 1) return bytes[0];
  const message = `CSVExcelStorage takes an ASCII delimiter, and Csv any: ${quote(delimiter)} will not do.`;
  throw new PigpipeError('INVALID_ARGUMENT', message);
}
