import type { EncodingOptions } from '../io/encoding.ts';
import { builtInFormat } from '../plan/formats/built-in-formats.ts';
import { LOG_FORMATS } from '../plan/formats/log-formats.ts';
import type { SyslogOptions } from '../sources/logs/log-options.ts';
import { textOfRegExp } from '../sources/logs/regex-log.ts';
import type { TagOptions } from '../sources/tagged.ts';
import type { TypedSource } from './load.ts';
import type { LogColumns } from './log-types.ts';

export interface LogOptions extends SyslogOptions, EncodingOptions, TagOptions {}

/**
 * A log: `'combined'`, `'common'`, `'syslog'` or `'logfmt'`; nginx's `log_format` or Apache's `LogFormat`, with or
 * without its directive; or a regular expression with named groups. The compiler knows the columns if it sees the text.
 */
export function logFormat<
  const Format extends string | RegExp,
  const Options extends LogOptions = Record<never, never>,
>(format: Format, options?: Options): TypedSource<LogColumns<Format, Options>> {
  if (typeof format === 'string' && Object.hasOwn(LOG_FORMATS, format)) return builtInFormat(format, options ?? {});
  return builtInFormat('log', { ...options, format: format instanceof RegExp ? textOfRegExp(format) : format });
}
