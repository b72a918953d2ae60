import { type AccessLogName, accessLogLayout } from '../../sources/logs/access-log.ts';
import {
  COMMON_LOG_OPTIONS,
  PATTERN_LOG_OPTIONS,
  type PatternLogOptions,
  SYSLOG_OPTIONS,
} from '../../sources/logs/log-options.ts';
import { logSource } from '../../sources/logs/log-source.ts';
import { logfmtSource } from '../../sources/logs/logfmt.ts';
import { patternLayout } from '../../sources/logs/pattern-log.ts';
import { findWhenWritten, syslogLayout } from '../../sources/logs/syslog.ts';
import type { FormatEntry } from './format-table.ts';

const accessLog = (name: AccessLogName): FormatEntry => ({
  decodes: 'always',
  sourceOptions: COMMON_LOG_OPTIONS,
  source: (options) => logSource(accessLogLayout(name), options),
});

export const LOG_FORMATS: Record<string, FormatEntry> = {
  combined: accessLog('combined'),
  common: accessLog('common'),
  syslog: {
    decodes: 'always',
    sourceOptions: SYSLOG_OPTIONS,
    detect: findWhenWritten,
    source: (options, written) => logSource(syslogLayout(options, written), options),
  },
  logfmt: { decodes: 'always', sourceOptions: COMMON_LOG_OPTIONS, source: logfmtSource },
  log: {
    decodes: 'always',
    sourceOptions: PATTERN_LOG_OPTIONS,
    source: (options: PatternLogOptions) => logSource(patternLayout(options.format), options),
  },
};
