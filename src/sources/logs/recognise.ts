import type { Schema } from 'apache-arrow';
import { SYSLOG_FIELD_COUNT } from '../../kernels/constants.ts';
import { type AccessLogName, accessLogSplitter } from './access-log.ts';
import { logfmtSplitter } from './logfmt-splitter.ts';
import { type SampledLines, sampleLines } from './sample-lines.ts';
import { syslogSplitter } from './syslog.ts';

const SAMPLE_LINES = 1000;
/** Many programs start a line with a time, so without a priority it takes a host and a tag as well. */
const SURELY_SYSLOG =
  /^(\d+ )?<|^(\w{3} +\d+ \S+|\S+) (?!(TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|FATAL|CRITICAL)\b)[\w.:-]+ [^\s:]+(\[\d+\]:?|:)( |$)/i;
/** Two pairs to start with: a file of settings has one on each line, and a table has no spaces between them. */
const SURELY_LOGFMT = /^[\w.@/-]+=("([^"\\]|\\.)*"|[^\s"]*) +([\w.-]+ +)*[\w.@/-]+=/;

/** Which log some text starts, if a fair share of its lines are those of one. */
export function recogniseLog(head: Uint8Array, declared: Schema | undefined): string | undefined {
  return (
    recogniseAccessLog(head) ?? (isSyslog(head, declared) ? 'syslog' : isLogfmt(head, declared) ? 'logfmt' : undefined)
  );
}

function recogniseAccessLog(head: Uint8Array): AccessLogName | undefined {
  const common = sampleLines(head, accessLogSplitter('common'), SAMPLE_LINES);
  if (common.records.length === 0 || common.records.length * 4 < common.bad.length) return undefined;
  const combined = sampleLines(head, accessLogSplitter('combined'), SAMPLE_LINES);
  // A few lines without an agent have been cut short, and should be reported. More than that are a mixed log.
  return combined.records.length * 4 >= common.records.length * 3 ? 'combined' : 'common';
}

function isSyslog(head: Uint8Array, declared: Schema | undefined): boolean {
  if (declared && declared.fields.length !== SYSLOG_FIELD_COUNT) return false;
  return isMostly(SURELY_SYSLOG, sampleLines(head, syslogSplitter(), SAMPLE_LINES));
}

function isLogfmt(head: Uint8Array, declared: Schema | undefined): boolean {
  const sample = sampleLines(head, logfmtSplitter([], true), SAMPLE_LINES);
  const isKey = ({ name }: { name: string }): boolean =>
    sample.records.some((line) => ` ${line}`.includes(` ${name}=`));
  return isMostly(SURELY_LOGFMT, sample) && (!declared || declared.fields.some(isKey));
}

/** Indented lines may be stack traces, so they do not count against a log. */
function isMostly(sure: RegExp, { records, bad }: SampledLines): boolean {
  const sureCount = records.filter((line) => sure.test(line.slice(0, 4096))).length;
  return (
    sureCount > 0 && sureCount * 2 >= records.length && sureCount * 4 >= bad.filter((line) => /^\S/.test(line)).length
  );
}
