import type { ColumnTypeOptions } from '../../formats/column-types.ts';
import { COLUMN_TYPES, FLAG, type OptionTypes, TEXT, wholeNumber } from '../../formats/option-types.ts';
import { findZone } from '../../formats/text/time-zone.ts';

export interface CommonLogOptions extends ColumnTypeOptions {
  /** A line that starts no record belongs to the one before it, as a stack trace does. */
  readonly multiline?: boolean;
  /** On a stream, how many milliseconds of silence end a record that might have gone on. By default, 1,000. */
  readonly multilineWait?: number;
  /** How datetimes are written, as for ToDate, where the format does not say: `'yyyy/MM/dd HH:mm:ss'`. */
  readonly dateFormat?: string;
  /** The zone of the times that have no offset. By default, the process's. */
  readonly timeZone?: string;
}

export interface SyslogOptions extends CommonLogOptions {
  /** The year of each input's first time, where that has none. By default, the last that is not in the future. */
  readonly year?: number;
}

export interface PatternLogOptions extends CommonLogOptions {
  /** nginx's `log_format`, Apache's `LogFormat`, or a regular expression with named groups. */
  readonly format?: string;
}

export const COMMON_LOG_OPTIONS: OptionTypes<CommonLogOptions> = {
  types: COLUMN_TYPES,
  multiline: FLAG,
  multilineWait: wholeNumber(1),
  dateFormat: TEXT,
  timeZone: {
    expected: "a zone such as 'Europe/Paris', 'UTC' or '+05:30'",
    read: (given) => (typeof given === 'string' && findZone(given) ? given : undefined),
  },
};

export const SYSLOG_OPTIONS: OptionTypes<SyslogOptions> = {
  ...COMMON_LOG_OPTIONS,
  year: {
    expected: 'a year of four digits',
    read: (given) => (/^[1-9]\d{3}$/.test(String(given)) ? Number(given) : undefined),
  },
};

export const PATTERN_LOG_OPTIONS: OptionTypes<PatternLogOptions> = { ...COMMON_LOG_OPTIONS, format: TEXT };
