import type { EncodingOptions } from '../io/encoding.ts';
import type { ColumnTypeOptions } from './column-types.ts';
import { COLUMN_TYPES, FLAG, type OptionType, type OptionTypes, oneOf, TEXT, wholeNumber } from './option-types.ts';
import type { DelimitedOptions } from './text/delimiter.ts';

interface SharedOptions extends DelimitedOptions {
  /** Whether the first row has the names of the columns. It is detected on reading, and true on writing. */
  readonly header?: boolean;
  /** What stands for a null where it is not quoted, such as `NA` or `\N`. An empty field of text is then `''`. */
  readonly null?: string;
}

export interface CsvSourceOptions extends SharedOptions, EncodingOptions, ColumnTypeOptions {
  /** How many lines come before the table. By default, a title above a header is detected. */
  readonly skip?: number;
  /** The decimal mark. The other of the two may stand between thousands. */
  readonly decimal?: '.' | ',';
  /** A pattern as for ToDate, such as `dd/MM/yyyy`. */
  readonly dateFormat?: string;
  /** False keeps the spaces around a field that is not quoted. */
  readonly trim?: boolean;
  /** Whether a row of nothing but delimiters is left out, or is a row of nulls. */
  readonly blankRows?: 'skip' | 'keep';
}

export interface CsvSinkOptions extends SharedOptions {
  /** Puts an apostrophe before text that a spreadsheet would run as a formula, and quotes all text. */
  readonly spreadsheet?: boolean;
  /** Starts with a byte order mark, by which Excel knows UTF-8. */
  readonly bom?: boolean;
}

export interface CsvOptions extends CsvSourceOptions, CsvSinkOptions {}

const NULL_MARKER: OptionType<string> = {
  expected: 'text without quotes, line breaks or spaces at its ends',
  read: (given) => (typeof given === 'string' && given === given.trim() && !/["\r\n]/.test(given) ? given : undefined),
};

const SHARED = { delimiter: TEXT, header: FLAG, null: NULL_MARKER };

export const CSV_SOURCE_OPTIONS: OptionTypes<Omit<CsvSourceOptions, 'converter' | 'encoding'>> = {
  ...SHARED,
  types: COLUMN_TYPES,
  skip: wholeNumber(0),
  decimal: oneOf('.', ','),
  dateFormat: TEXT,
  trim: FLAG,
  blankRows: oneOf('skip', 'keep'),
};

export const CSV_SINK_OPTIONS: OptionTypes<Omit<CsvSinkOptions, 'converter'>> = {
  ...SHARED,
  spreadsheet: FLAG,
  bom: FLAG,
};
